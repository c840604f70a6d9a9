#include "io/read/workbook.h"

#include <stdlib.h>

#include "io/read/decode.h"
#include "io/read/ods.h"
#include "io/read/xls.h"
#include "io/read/xlsx.h"
#include "model/limits.h"

static anlcp_code open_zipped(struct workbook *book, const struct read_source *source)
{
    anlcp_code code = package_open(&book->package, source, book->table->error);
    if (code != ANLCP_OK) {
        return code;
    }
    book->streamed = !package_has(&book->package, "content.xml");
    return book->streamed ? xlsx_open(book) : ods_read(book);
}

anlcp_code workbook_open(struct workbook *book, const struct read_source *source,
                         struct table *table)
{
    *book = (struct workbook){.table = table, .name = source->name};
    table->is_sheet = true;
    if (source->size > LIMIT_FILE_BYTES) {
        return text_refuse_size(source->name, table->error);
    }
    anlcp_code code = decode_is_zip(source) ? open_zipped(book, source) : xls_read(book, source);
    book->string_bytes = table->text.size;
    book->sheet_allowance = book->package.allowance;
    return code == ANLCP_OK && book->sheet_count == 0
               ? REFUSE_BOOK(book, 0, "the document has no sheet; save the table as xlsx or CSV")
               : code;
}

static anlcp_code copy_held(struct workbook *book, const struct sheet *sheet, bool sample)
{
    struct table *table = book->table;
    anlcp_code code = ANLCP_OK;
    for (int i = sheet->first;
         i < sheet->end && code == ANLCP_OK && !(sample && table->row_count >= TABLE_SAMPLE); i++) {
        const struct held_cell *held = &book->held[i];
        code = table_add_cell(table, held->line, held->cell.column, held->cell.text,
                              (enum cell_kind)held->cell.kind);
        if (code == ANLCP_OK && (i + 1 == sheet->end || held[1].line != held->line)) {
            code = table_end_row(table, held->line, held->cell.column + 1, held->hidden);
        }
    }
    return code;
}

anlcp_code workbook_read(struct workbook *book, int sheet, bool sample)
{
    table_empty(book->table, book->string_bytes);
    return book->streamed ? xlsx_read_sheet(book, sheet, sample)
                          : copy_held(book, &book->sheets[sheet], sample);
}

void workbook_release(struct workbook *book)
{
    package_close(&book->package);
    free(book->sheets);
    free(book->formats);
    free(book->styles);
    free(book->strings);
    free(book->held);
}
