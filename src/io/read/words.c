#include "io/read/words.h"

#include <string.h>

#include "io/read/text.h"

/* Words in lower case without accents, a space after each. Sharp s is "sz", since "mass" is not
 * "Masz". */
struct folded {
    char text[128];
};

static const struct entry {
    enum role role;
    enum rank rank;
    const char *english, *foreign;
    const char *endings; /* of German compounds */
} entries[] = {
    {ROLE_LENGTH, RANK_EXACT, "length lengths len lgth",
     "lange laenge langen longitud largo comprimento compr longueur lunghezza lengte",
     "lange laenge"},
    {ROLE_LENGTH, RANK_EXACT, "width widths", "breite ancho anchura largura largeur", "breite"},
    {ROLE_LENGTH, RANK_EXACT, "size sizes dimension measure measurement",
     "grosze groesze grosse groesse masz abmessung medida medidas tamano tamanho dimensao", "masz"},
    {ROLE_LENGTH, RANK_EXACT, "height", "hohe hoehe alto altura", ""},
    {ROLE_QUANTITY, RANK_EXACT, "quantity quantities qty qnty quant count demand demands copies",
     "anzahl anz menge stuckzahl stueckzahl bedarf cantidad cant ctd demanda quantidade qtd qtde "
     "qde quantite qte quantita aantal",
     "menge anzahl"},
    {ROLE_QUANTITY, RANK_EXACT, "pcs pieces pc nos",
     "stuck stueck stk stck piezas pzas pzs pecas pcas", ""},
    {ROLE_COST, RANK_EXACT, "cost costs price", "kosten preis costo coste precio custo preco",
     "preis"},
    {ROLE_OTHER, RANK_EXACT,
     "weight kg profit angle thickness diameter date due priority grade material note notes "
     "comment comments remark remarks",
     "gewicht winkel dicke datum bemerkung peso angulo espesor espessura diametro fecha", ""},
    {ROLE_LABEL, RANK_EXACT, "name label", "bezeichnung benennung nombre etiqueta nome rotulo", ""},
    {ROLE_LABEL, RANK_PARTLY, "description desc part piece item mark tag product article",
     "beschreibung teil bauteil artikel descripcion pieza producto descricao peca produto", ""},
    {ROLE_LABEL, RANK_WEAK, "id ref reference code sku pos position order job customer line row",
     "nr auftrag kunde referencia codigo pedido cliente posicion posicao", ""},
    {ROLE_QUANTITY, RANK_WEAK,
     "amount units rolls reels bars cuts parts ordered required needed available q n d",
     "rollen stangen unidades uds rollos bobinas barras rolos disponible disponivel", ""},
    {ROLE_UNIT, RANK_EXACT, "unit uom", "einheit unidad unidade", ""},
    {ROLE_LENGTH, RANK_WEAK, "x y l w cut", "zuschnitt corte comp", ""},
};
enum { ENTRIES = sizeof entries / sizeof *entries };

static const char fillers[] = "of the in on no num number cut finished net slit roll bar each "
                              "der de del do da en em numero";
static const char totals[] = "total totals totale totales totais subtotal sum summe gesamt "
                             "gesamtsumme gesamtergebnis zwischensumme insgesamt suma soma";
static const char total_fillers[] = "grand sub all general geral ergebnis";
static const char stock_words[] = "stock stocks store inventory hand raw bins remnant remnants "
                                  "offcut offcuts lager bestand lagerbestand vorrat existencias "
                                  "inventario estoque";
/* Each makes a header mean something else than the length or the quantity to cut. */
static const char spoilers[] = "waste kerf trim tolerance tol min max minimum maximum nesting "
                               "produced delivered shipped done verschnitt toleranz";

static const char *fold_character(int32_t character, char single[2])
{
    static const char latin[] = "aaaaaaaceeeeiiiidnooooo ouuuuyty";
    single[0] = ' ';
    if (character == 0xDF) {
        return "sz";
    }
    if (character >= 0x300 && character < 0x370) { /* an accent stored apart from its letter */
        return "";
    }
    if (character == '"' || character == 0x2033 || character == 0x201D) {
        return " inch ";
    }
    if (character == 0x221E) {
        return " unlimited ";
    }
    if (character >= 0xC0 && character <= 0xFF) {
        single[0] = latin[character & 0x1F];
    } else if (character >= 'A' && character <= 'Z') {
        single[0] = (char)(character + ('a' - 'A'));
    } else if ((character >= 'a' && character <= 'z') || (character >= '0' && character <= '9')) {
        single[0] = (char)character;
    } else if (character > 0xFF && character != 0x2032 && !text_is_space(character)) {
        single[0] = '?';
    }
    return single;
}

/* Text that is too long for a header or a total comes out as no words. */
static struct folded fold(const char *text)
{
    struct folded folded = {{0}};
    size_t size = 0;
    for (int32_t before = 0, read = 0; *text; read++) {
        if (size > sizeof folded.text - 16 || read > (int)sizeof folded.text) {
            return (struct folded){{0}};
        }
        int32_t character = text_narrow(text_next(&text));
        if (before >= 'a' && before <= 'z' && character >= 'A' && character <= 'Z') {
            folded.text[size++] = ' ';
        }
        char single[2] = {0};
        for (const char *c = fold_character(character, single); *c; c++) {
            if (*c != ' ' || (size > 0 && folded.text[size - 1] != ' ')) {
                folded.text[size++] = *c;
            }
        }
        before = character;
    }
    if (size > 0 && folded.text[size - 1] != ' ') {
        folded.text[size] = ' ';
    }
    return folded;
}

static const char *next_word(const char *word)
{
    return strchr(word, ' ') + 1;
}

static bool listed(const char *list, const char *word)
{
    return text_listed(list, word, strcspn(word, " "));
}

static bool is_compound(const struct entry *entry, const char *word)
{
    size_t size = *entry->endings ? strcspn(word, " ") : 0;
    for (size_t start = 3; start < size; start++) {
        if (text_listed(entry->endings, word + start, size - start)) {
            return true;
        }
    }
    return false;
}

/* The index of the word's entry, or ENTRIES. */
static int look_up(const char *word)
{
    int index = 0;
    while (index < ENTRIES && !listed(entries[index].english, word) &&
           !listed(entries[index].foreign, word) && !is_compound(&entries[index], word)) {
        index++;
    }
    return index;
}

static enum unit unit_of(const char *word)
{
    char alone[sizeof(struct folded)] = {0};
    memcpy(alone, word, strcspn(word, " "));
    /* Before another word, "in" is the preposition. */
    return listed("in", word) && *next_word(word) ? UNIT_NONE : measure_unit(alone);
}

static bool is_stock_word(const char *word)
{
    return listed(stock_words, word) || text_starts(word, "lager") || text_starts(word, "roh") ||
           text_starts(word, "restl");
}

static bool spoils(const char *word, bool for_stock)
{
    return listed(spoilers, word) || text_starts(word, "gesamt") ||
           (!for_stock && is_stock_word(word));
}

/* What the words of a header amount to. */
struct tally {
    int best; /* the first of their entries */
    enum unit unit;
    int units;
    bool foreign, quantity, total, stock, spoiled, unknown;
};

static struct tally count_words(const char *text, bool for_stock)
{
    struct folded folded = fold(text);
    struct tally tally = {.best = ENTRIES};
    for (const char *word = folded.text; *word; word = next_word(word)) {
        int index = look_up(word);
        enum unit unit = unit_of(word);
        if (index < tally.best) {
            tally.best = index;
            tally.foreign = !listed(entries[index].english, word);
        }
        if (unit != UNIT_NONE && unit != tally.unit) {
            tally.unit = unit;
            tally.units++;
        }
        tally.quantity |= index < ENTRIES && entries[index].role == ROLE_QUANTITY &&
                          entries[index].rank == RANK_EXACT;
        tally.total |= listed(totals, word);
        tally.stock |= is_stock_word(word);
        tally.spoiled |= spoils(word, for_stock);
        tally.unknown |=
            index == ENTRIES && unit == UNIT_NONE && !listed(fillers, word) && !is_stock_word(word);
    }
    return tally;
}

struct heading words_heading(const char *text, bool for_stock)
{
    struct tally tally = count_words(text, for_stock);
    struct heading heading = {ROLE_UNKNOWN, RANK_NONE, tally.units == 1 ? tally.unit : UNIT_NONE,
                              tally.best, tally.foreign};
    if (tally.best < ENTRIES) {
        heading.role = entries[tally.best].role;
        heading.rank = entries[tally.best].rank;
    } else if (!tally.unknown && (tally.units == 1 || tally.stock)) {
        heading.role = tally.units == 1 ? ROLE_LENGTH : ROLE_QUANTITY;
        heading.rank = RANK_WEAK;
    }
    if (tally.spoiled || (tally.total && heading.role != ROLE_QUANTITY)) {
        heading.role = ROLE_OTHER;
    } else if ((heading.role == ROLE_LENGTH && tally.quantity) ||
               (heading.role == ROLE_QUANTITY && tally.units > 0) ||
               (tally.unknown && heading.rank == RANK_WEAK && heading.role != ROLE_LABEL)) {
        heading.role = ROLE_UNKNOWN;
    } else if (tally.unknown && heading.rank == RANK_EXACT) {
        heading.rank = RANK_PARTLY;
    }
    return heading;
}

bool words_equal(const char *a, const char *b)
{
    if (strcmp(a, b) == 0) {
        return true;
    }
    struct folded first = fold(a);
    struct folded second = fold(b);
    const char *x = first.text;
    const char *y = second.text;
    for (; *x && *x == *y && *x != '?'; y += *y == ' ') {
        x += 1 + (x[1] == ' ');
        y++;
    }
    return first.text[0] && !*x && !*y;
}

enum total_words words_total(const char *text)
{
    struct folded folded = fold(text);
    bool total = false;
    for (const char *word = folded.text; *word; word = next_word(word)) {
        total |= listed(totals, word);
    }
    for (const char *word = folded.text; total && *word; word = next_word(word)) {
        if (!listed(totals, word) && !listed(total_fillers, word) && !listed(fillers, word) &&
            look_up(word) == ENTRIES && unit_of(word) == UNIT_NONE) {
            return TOTAL_WORDS_SOME;
        }
    }
    return total ? TOTAL_WORDS_ONLY : TOTAL_WORDS_NONE;
}

enum unit words_unit(const char *text)
{
    struct folded folded = fold(text);
    const char *word = folded.text;
    if (*word && listed("in en em", word) && *next_word(word)) {
        word = next_word(word);
    }
    return *word && !*next_word(word) ? unit_of(word) : measure_unit(text);
}

static bool is_one_of(const char *list, const char *text)
{
    struct folded folded = fold(text);
    return listed(list, folded.text) && !*next_word(folded.text);
}

bool words_mean_pieces(const char *text)
{
    return strcmp(text, "\xC3\x97") == 0 ||
           is_one_of("x pc pcs piece pieces ea each off nos units rolls bars st stk stck stuck "
                     "stueck pza pzas piezas ud uds un und unidades pecas",
                     text);
}

bool words_mean_unlimited(const char *text)
{
    return is_one_of("unlimited inf infinite infinity unbegrenzt ilimitado ilimitada", text);
}

bool words_mean_stock(const char *text)
{
    return count_words(text, true).stock;
}
