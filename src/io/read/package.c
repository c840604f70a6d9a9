#include "io/read/package.h"

#include <expat.h>
#include <limits.h>
#include <string.h>

#include "base/error.h"
#include "model/limits.h"

/* expat holds every open element, and scans an unfinished tag again with each block. */
enum { BLOCK = 1 << 16, DEEPEST = 64, LONGEST_TAG = 1 << 20 };

/* It also keeps every different name of an element or attribute. The format has a few thousand. */
enum { NAME_SLOTS = 1 << 16, MOST_NAMES = 1 << 14 };

struct parse {
    struct package *package;
    const char *part;
    struct xml_reader *reader;
    XML_Parser parser;
    anlcp_code code;
    int depth;
    int64_t pending;                      /* bytes since expat last reported anything */
    uint8_t named[NAME_SLOTS / CHAR_BIT]; /* a bit for the hash of each name met */
    int names;
};

static anlcp_code refuse_zip(const struct package *package, zip_error_t *fault)
{
    if (zip_error_code_zip(fault) == ZIP_ER_MEMORY) {
        return FAIL_MEMORY(package->error);
    }
    return REFUSE(package->error, package->name, 0,
                  "the workbook is damaged or incomplete, and cannot be unzipped: %s",
                  zip_error_strerror(fault));
}

anlcp_code package_open(struct package *package, const struct read_source *source,
                        anlcp_error *error)
{
    *package = (struct package){NULL, source->name, error, LIMIT_FILE_BYTES};
    zip_error_t fault;
    zip_error_init(&fault);
    zip_source_t *bytes = zip_source_buffer_create(source->bytes, source->size, 0, &fault);
    package->zip = bytes ? zip_open_from_source(bytes, ZIP_RDONLY, &fault) : NULL;
    anlcp_code code = ANLCP_OK;
    if (!package->zip) {
        zip_source_free(bytes);
        code = refuse_zip(package, &fault);
    }
    zip_error_fini(&fault);
    return code;
}

void package_close(struct package *package)
{
    if (package->zip) {
        zip_discard(package->zip);
    }
}

bool package_has(const struct package *package, const char *part)
{
    return zip_name_locate(package->zip, part, ZIP_FL_NOCASE) >= 0;
}

static const char *local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2) {
        if (strcmp(local_name(attributes[0]), name) == 0 && !text_starts(*attributes, "xmlns")) {
            return attributes[1];
        }
    }
    return "";
}

bool xml_flag(const char **attributes, const char *name)
{
    const char *value = xml_attribute(attributes, name);
    return strcmp(value, "1") == 0 || strcmp(value, "true") == 0;
}

int xml_number(const char *text)
{
    int number = 0;
    int digits = 0;
    for (; digits < 9 && is_digit(text[digits]); digits++) {
        number = number * 10 + (text[digits] - '0');
    }
    return digits > 0 && !text[digits] ? number : -1;
}

static anlcp_code refuse_part(const struct parse *parse, const char *cause)
{
    return REFUSE(parse->package->error, parse->package->name, 0,
                  "the workbook's part %s cannot be read: %s", text_quote(parse->part).text, cause);
}

static bool running(const struct parse *parse)
{
    return parse->code == ANLCP_OK && !parse->reader->done;
}

static void report(struct parse *parse, anlcp_code code)
{
    parse->code = code;
    parse->pending = 0;
    if (!running(parse)) {
        XML_StopParser(parse->parser, XML_FALSE);
    }
}

static void count_name(struct parse *parse, const char *name)
{
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (; *name; name++) {
        hash = (hash ^ (unsigned char)*name) * 16777619U;
    }
    uint8_t *byte = &parse->named[hash % NAME_SLOTS / CHAR_BIT];
    uint8_t bit = (uint8_t)(1U << hash % CHAR_BIT);
    parse->names += !(*byte & bit);
    *byte |= bit;
}

static anlcp_code start_element(struct parse *parse, const char *name, const char **attributes)
{
    count_name(parse, name);
    for (const char **attribute = attributes; *attribute; attribute += 2) {
        count_name(parse, *attribute);
    }
    if (parse->names > MOST_NAMES) {
        return refuse_part(parse, "it has more kinds of element than any workbook");
    }
    return ++parse->depth > DEEPEST
               ? refuse_part(parse, "its elements are nested too deeply")
               : parse->reader->start(parse->reader, local_name(name), attributes);
}

static void on_start(void *user, const char *name, const char **attributes)
{
    struct parse *parse = user;
    if (running(parse)) {
        report(parse, start_element(parse, name, attributes));
    }
}

static void on_end(void *user, const char *name)
{
    struct parse *parse = user;
    parse->depth--;
    if (running(parse) && parse->reader->end) {
        report(parse, parse->reader->end(parse->reader, local_name(name)));
    }
}

static void on_text(void *user, const char *text, int size)
{
    struct parse *parse = user;
    struct xml_reader *reader = parse->reader;
    parse->pending = 0;
    if (!running(parse) || !reader->collecting) {
        return;
    }
    if (reader->text.size + size > XML_LONGEST_TEXT) {
        report(parse, refuse_part(parse, "a cell is past the limit of 1 MB"));
    } else if (!text_append(&reader->text, text, (size_t)size)) {
        report(parse, FAIL_MEMORY(parse->package->error));
    }
}

/* Entities are declared in a DOCTYPE, which no workbook has. */
static void on_doctype(void *user, const char *name, const char *system, const char *public,
                       int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    report(user, refuse_part(user, "it has a DOCTYPE, which may declare entities"));
}

static anlcp_code refuse_size(const struct package *package)
{
    return REFUSE(package->error, package->name, 0,
                  "once unzipped, the workbook is larger than the limit of %d MB",
                  (int)(LIMIT_FILE_BYTES >> 20));
}

/* The size that the archive declares may be false, so the bytes are counted too. */
static anlcp_code feed(struct parse *parse, zip_file_t *file)
{
    struct package *package = parse->package;
    for (zip_int64_t size = 1; size > 0 && running(parse);) {
        void *block = XML_GetBuffer(parse->parser, BLOCK);
        if (!block) {
            return FAIL_MEMORY(package->error);
        }
        size = zip_fread(file, block, BLOCK);
        if (size < 0) {
            return refuse_zip(package, zip_file_get_error(file));
        }
        package->allowance -= size;
        parse->pending += size;
        if (package->allowance < 0) {
            return refuse_size(package);
        }
        if (parse->pending > LONGEST_TAG) {
            return refuse_part(parse, "a tag is past the limit of 1 MB");
        }
        if (XML_ParseBuffer(parse->parser, (int)size, size == 0) != XML_STATUS_OK &&
            running(parse)) {
            enum XML_Error fault = XML_GetErrorCode(parse->parser);
            return fault == XML_ERROR_NO_MEMORY ? FAIL_MEMORY(package->error)
                                                : refuse_part(parse, XML_ErrorString(fault));
        }
    }
    return parse->code;
}

anlcp_code package_parse(struct package *package, const char *part, struct xml_reader *reader)
{
    struct parse parse = {.package = package, .part = part, .reader = reader};
    zip_stat_t status;
    if (zip_stat(package->zip, part, 0, &status) != 0 &&
        zip_stat(package->zip, part, ZIP_FL_NOCASE, &status) != 0) {
        return refuse_part(&parse, "it is missing");
    }
    if (status.size > (zip_uint64_t)package->allowance) {
        return refuse_size(package);
    }
    zip_file_t *file = zip_fopen_index(package->zip, status.index, 0);
    if (!file) {
        return refuse_zip(package, zip_get_error(package->zip));
    }
    anlcp_code code = ANLCP_OK;
    parse.parser = XML_ParserCreate(NULL);
    if (parse.parser && text_append(&reader->text, "", 0)) {
        XML_SetUserData(parse.parser, &parse);
        XML_SetElementHandler(parse.parser, on_start, on_end);
        XML_SetCharacterDataHandler(parse.parser, on_text);
        XML_SetStartDoctypeDeclHandler(parse.parser, on_doctype);
        code = feed(&parse, file);
    } else {
        code = FAIL_MEMORY(package->error);
    }
    XML_ParserFree(parse.parser);
    zip_fclose(file);
    text_free(&reader->text);
    return code;
}
