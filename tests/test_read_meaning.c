/* What the columns of a table mean: materials, quantities, ranges, weights and languages. */
#include <stdio.h>
#include <string.h>

#include "io/read/fold.h"
#include "io/read/languages.h"
#include "support/fixture.h"
#include "support/tables.h"

static void materials(void **state)
{
    (void)state;
    static const struct table_case cases[] = {
        {"Grade,Profile,Length,Qty\nS275,IPE160,500,2\nS355,IPE160,400,1\n",
         .understood = "500x2 <IPE160 S275>, 400x1 <IPE160 S355>"},
        {"Grade,Profile,Length,Qty\nS275,IPE160,500,2\n",
         "500x2 <S275 IPE160>",
         {.order.material = "Grade, 2"}},
        {"Grade,Profile,Length,Qty\nS275,IPE160,500,2\nS355,HEA100,400,1\n",
         "500x2, 400x1",
         {.order.material = "none"}},
        {"Dia,Length,Qty\n12.0,500,2\n12,400,1\n", .understood = "500x2 <12>, 400x1 <12>"},
        {"Mark,Bar,Qty,Length\na,H12,10,1200\nb,H16,4,900\n",
         .understood = "1200x10 <H12>, 900x4 <H16>"},
        {"Mark,Size,Qty,Cut\na,40,2,2400\nb,50,1,1800\n",
         .understood = "2400x2 <40>, 1800x1 <50> ! assumed-column:1"},
        {"Description,Size,Length,Qty\nAngle,50x5,500,2\nSHS,50x5,400,1\n",
         .understood = "500x2 <Angle 50x5>, 400x1 <SHS 50x5>"},
        {"Type,Length,Qty\nBeam,500,4\nPost,300,2\n",
         .understood = "500x4, 300x2 ! unused-column:1"},
        {"Profile,Length,Qty\n#N/A,500,2\n", .understood = "refused t:2: the material `#N/A`"},
        {"Profile,Length,Qty\nA,500,2\n,400,1\nB,300,1\n",
         .understood = "500x2 <A>, 400x1, 300x1 <B> ! assumed-material:3"},
        {"Profile,Length,Qty\nA,500,2\n,400,1\nB,300,1\n,200,5\n",
         .understood = "500x2 <A>, 400x1 <A>, 300x1 <B>, 200x5 <B> ! assumed-material:3"},
        {"Profile,Length,Qty\nA,500,2\nditto,400,1\n", .understood = "500x2 <A>, 400x1 <A>"},
        {"Profile,Colour,Length,Qty\nA,red,500,2\nA,,400,1\nA,,300,1\n",
         .understood = "500x2 <A red>, 400x1 <A>, 300x1 <A>"},
        {"Width,Length,Thickness,Rolls\n120,3000,0.05,4\n80,3000,0.05,2\n",
         .understood = "refused 1 (`Width`) or 2 (`Length`) ? length-column=1 ? length-column=2"},
        {"Width,Height,Qty\n900,1200,2\n600,800,1\n",
         "900x2, 600x1 ! sheet-goods:2 ! unused-column:1",
         {.order.length = "Width"}},
    };
    ASSERT_CASES(assert_orders, cases);
}

static void sections_in_text(void **state)
{
    (void)state;
    static const struct table_case cases[] = {
        {"Label,Length,Qty\n2x4 stud,92,10\n2x4 plate,96,2\npost 4x4,48,2\n",
         .understood = "92x10 <2x4>, 96x2 <2x4>, 48x2 <4x4> ! assumed-material:1"},
        {"Label,Length,Qty\nleg 40x40x3 angle,500,2\nrail 40x40x3 tube,400,1\n",
         .understood = "500x2 <40x40x3 angle>, 400x1 <40x40x3 tube> ! assumed-material:1"},
        {"Label,Length,Qty\n2x4x28 leg,28,2\n2x4x40 apron,40,2\n", .understood = "28x2, 40x2"},
        {"Label,Length,Qty\nWindow 1200x900,1200,2\nWindow 600x900,600,1\n",
         .understood = "1200x2, 600x1 ! mixed-sections:3"},
        {"Label,Length,Qty\noak shelf,500,2\npine shelf,400,1\n",
         .understood = "500x2, 400x1 ! mixed-sections:3"},
        {"Label,Length,Qty\nB1,500,2\nC2,400,1\nrail 12,300,1\n",
         .understood = "500x2, 400x1, 300x1"},
        {"Mark,Length,Qty\nIPE 160\na,2400,2\nProfile: HEA 200\nb,3000,4\n",
         .understood = "2400x2 <IPE 160>, 3000x4 <HEA 200> ! assumed-material:3"},
        {"IPE160,,\n"
         "Mark,Length,Qty\n"
         "a,2400,2\n"
         "Mahogany,,\n"
         "Mark,Length,Qty\n"
         "b,300,4\n"
         "HEA200,,\n"
         "c,900,1\n",
         .understood = "2400x2 <IPE160>, 300x4 <Mahogany>, 900x1 <HEA200> ! assumed-material:3"},
        {"Mark,Length,Qty\nOak\n2x4\na,24,2\n2x6\nb,30,1\nPine\n2x4\nc,40,5\n",
         .understood = "24x2 <Oak 2x4>, 30x1 <Oak 2x6>, 40x5 <Pine 2x4> ! assumed-material:4"},
    };
    ASSERT_CASES(assert_orders, cases);
}

static void quantities(void **state)
{
    (void)state;
    static const struct table_case cases[] = {
        {"Length,No. of members,No. in each,Total no.\n500,5,6,30\n", .understood = "500x30"},
        {"Length,No. of members,No. in each,Total no.\n500,5,6,24\n",
         .understood = "500x24 ! total:2"},
        {"Length,No. of members,No. in each\n500,5,6\n400,,2\n",
         .understood = "500x30, 400x10 ! assumed-quantity:3"},
        {"Length,Qty,Total qty\n500,2,6\n", .understood = "500x6 ! assumed-column:1"},
        {"Length,Qty,Sets\n500,6,8\n",
         .understood = "refused '2*3' ? quantity-column=2 ? quantity-column=2*3"},
        {"Length,Qty,Sets\n500,6,8\n", "500x48", {.order.quantity = "Qty*Sets"}},
        {"Length,Foo,Bar,Baz\n500,6,8,48\n",
         .understood = "refused 2 (`Foo`), 3 (`Bar`), 4 (`Baz`) or none ? quantity-column=2 ? "
                       "quantity-column=3 ? quantity-column=4 ? quantity-column=none"},
        {"Length,Foo,Baz\n500,6,48\n", "500x6 ! unused-column:1", {.order.quantity = "Foo"}},
        {"Name,Length\na,500\n", .understood = "500x1 ! assumed-quantity:1"},
        {"Name,Length\na,500\n", "500x1", {.order.quantity = "none"}},
        {"N°,Longueur\n1,500\n2,400\n3,300\n",
         .understood = "500x1, 400x1, 300x1 ! assumed-quantity:1"},
        {"Length,Ø8,Ø10\n1200,4,2\n900,,6\nTotal,4,8\n",
         .understood = "1200x4 <Ø8>, 1200x2 <Ø10>, 900x6 <Ø10>"},
        {"Length,Quantity,,\n,8,10,12\n1200,4,0,2\n", .understood = "1200x4 <8>, 1200x2 <12>"},
        {"Nos,Cutting length,Total length,,\n"
         ",,8 mm,10 mm,12 mm\n"
         "4,2.5,10,,\n"
         "3,3,,,9\n",
         .understood = "2.5x4 <8 mm>, 3x3 <12 mm>"},
        {"Customer,Date\nLength,Ordered\n500,3\n", .understood = "500x3"},
        {"Mark,No. of,Cut,Total\n,bars,length,length\na,3,500,1500\n", .understood = "500x3"},
        {"Length,Order units\n500,3\n",
         .understood = "refused 2 (`Order units`) ? quantity-column=2 ? quantity-column=none"},
        {"Length (mm),Qty,Unit\n2500,10,m\n", .understood = "2500x10 ! assumed-unit:2"},
    };
    ASSERT_CASES(assert_orders, cases);
}

static void ranges_and_priorities(void **state)
{
    (void)state;
    static const struct table_case cases[] = {
        {"Width,Min Qty,Max Qty\n130,8,10\n45,0,5\n", .understood = "130x8 8..10, 45x1 0..5"},
        {"Width,Qty,Min,Max\n130,9,8,10\n45,5,,\n", .understood = "130x9 8..10, 45x5"},
        {"Width,Qty,Min %,Max %\n130,30,90,110\n45,30,5,10\n",
         .understood = "130x30 27..33, 45x30 29..33"},
        {"Width,Qty,Under %,Over %\n130,10,50,150\n", .understood = "130x10 5..25"},
        {"Width,Qty,Tolerance\n130,20,±10%\n", .understood = "130x20 18..22"},
        {"Width,Qty,Tol -%,Tol +%\n130,20,5,10\n", .understood = "130x20 19..22"},
        {"Width,Qty,+Tol,Tol (-)\n130,20,10%,5%\n", .understood = "130x20 19..22"},
        {"Width,Qty,+/- %\n130,20,10\n", .understood = "130x20 18..22"},
        {"Width,Qty,Tol +,Tol -\n130,20,0.5,0.5\n", .understood = "130x20 ! unused-column:1"},
        {"Width,Qty,Min %\n130,20,40\n", .understood = "refused may be a share"},
        {"Width,Qty,Max Qty\n130,20,19\n",
         .understood = "refused t:2: the most quantity `19` is below"},
        {"Length,Min,Max,Qty\n500,499,501,3\n", .understood = "500x3 ! unused-column:1"},
        {"Length,Qty,a,b\n500,3,1,4\n", "500x3 1..4", {.order = {.least = "a", .most = "b"}}},
        {"Length,Qty,Priority\n500,3,2\n400,1,\n", .understood = "500x3 p2, 400x1"},
        {"Length,Qty,Priority\n500,3,urgent\n400,1,low\n",
         .understood = "500x3 p1, 400x1 p4 ! assumed-priority:2"},
        {"Length,Qty,Priority\n500,3,soon\n", .understood = "500x3 ! unused-column:1"},
        {"Length,Qty,Priority\n500,3,0\n",
         "refused t:2: the priority `0`",
         {.order.priority = "3"}},
    };
    ASSERT_CASES(assert_orders, cases);
}

static void weights(void **state)
{
    (void)state;
    static const struct table_case cases[] = {
        {"Width,Qty (kg)\n125,3000\n", .understood = "refused --stock-weight ? stock-weight="},
        {"Width,Weight (kg)\n125,2500\n",
         .understood = "refused --stock-weight ? stock-weight= ? quantity-column=none"},
        {"Width,Qty (t)\n125,2.5\n", "125x2500kg", {.stock_weight = true}},
        {"Breite;Gewicht\nmm;kg\n125;2.500\n", "125x2500kg", {.stock_weight = true}},
        {"Width,Qty,Unit\n125,1000,lb\n80,3,pcs\n",
         "125x453.59237kg, 80x3",
         {.stock_weight = true}},
        {"Width,Qty,Over %\n125,\"2,500 kg\",10\n", "125x2500kg ..2750", {.stock_weight = true}},
        {"Width,Min (kg),Max (kg)\n125,900,1100\n", "125x900kg 900..1100", {.stock_weight = true}},
        {"Width (mm),Tons\n125,2\n", "125x2000kg ! assumed-unit:2", {.stock_weight = true}},
        {"Width (in),Tons\n12,2\n", "refused 2000 lb", {.stock_weight = true}},
        {"Width,Weight\n125,2\n", "refused no unit", {.stock_weight = true}},
        {"Width,Qty (kg)\n125,-2\n", "refused is negative", {.stock_weight = true}},
        {"Profile,Length,Weight (kg)\nIPE160,1000,15.8\n",
         .understood = "1000x1 <IPE160> ! assumed-quantity:1"},
    };
    ASSERT_CASES(assert_orders, cases);
}

static void headers_in_other_languages(void **state)
{
    (void)state;
    static const struct table_case cases[] = {
        {"Repère;Profil;Long. (mm);Qté\na;U80;500;2\n", .understood = "500x2 <U80>"},
        {"Descrizione;Profilo;Lunghezza;Q.tà\na;U80;500;2\n", .understood = "500x2 <U80>"},
        {"Omschrijving;Profiel;Zaaglengte;Aantal\na;U80;500;2\n", .understood = "500x2 <U80>"},
        {"Nazwa;Przekrój;Długość [mm];Ilość [szt.]\na;U80;500;2\n", .understood = "500x2 <U80>"},
        {"PARÇA ADI;MALZEME;UZUNLUK;MİKTAR\na;U80;500;2\n", .understood = "500x2 <U80>"},
        {"Наименование;Профиль;Длина, мм;Кол-во, шт.\na;U80;500;2\n", .understood = "500x2 <U80>"},
        {"零件名称;规格;下料长度(毫米);根数\na;U80;500;2\n", .understood = "500x2 <U80>"},
        {"部材名;材質;長さ(mm);本数\na;U80;500;2\n", .understood = "500x2 <U80>"},
        {"Bezeichnung;Querschnitt;Rohrlänge;Gesamtmenge\na;U80;500;2\n",
         .understood = "500x2 <U80>"},
        {"Désignation;Section;Longueur;Nombre\na;U80;500;2\n", .understood = "500x2 <U80>"},
    };
    ASSERT_CASES(assert_orders, cases);
}

static void stock_files(void **state)
{
    (void)state;
    static const struct table_case cases[] = {
        {"Grade,Section,Length,Qty,Shelf\nS275,U80,6000,4,A1\n", .understood = "6000x4 <U80 S275>"},
        {"Section,Length\nU80,6000\nU100,6000\n",
         .understood = "6000x* <U80>, 6000x* <U100> ! unlimited-stock:1"},
        {"Length,Qty,Price\n6500,unlimited,38.5\n6000,,\n",
         .understood = "6500x* $38.5, 6000x* ! unlimited-stock:3 ! missing-price:3"},
        {"Length,Qty,Price/m\n6000,2,3\n", .understood = "6000x2 $18"},
        {"Length,Qty (kg)\n6000,900\n",
         .understood = "refused is a weight ? stock-quantity-column=none"},
        {"Length,Qty,Reserved\n6000,4,1\n", .understood = "6000x4 ! unused-column:1"},
        {"Name,Length,Qty\nIPE160,6000,4\n", .understood = "6000x4 ! mixed-sections:1"},
        {"length (mm),quantity,cost,material,Foo,Grade\n"
         "6000,unlimited,,'=x,Total,a\n"
         "500.125,1,,,7,b\n",
         .understood = "6000x* <=x>, 500.125x1"},
    };
    ASSERT_CASES(assert_stocks, cases);
}

/* A word with a capital or an accent in the table would never be found. */
static void every_listed_word_is_folded(void **state)
{
    (void)state;
    for (int i = 0; i < language_count * SENSE_COUNT; i++) {
        const char *list = languages[i / SENSE_COUNT].words[i % SENSE_COUNT];
        for (const char *at = list; at && *at; at += strspn(at, " *")) {
            char word[64];
            at += *at == '*';
            int size = (int)strcspn(at, " *");
            snprintf(word, sizeof word, "%.*s ", size, at);
            assert_string_equal(fold(word, true).text, word);
            at += size;
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(materials),   cmocka_unit_test(sections_in_text),
        cmocka_unit_test(quantities),  cmocka_unit_test(ranges_and_priorities),
        cmocka_unit_test(weights),     cmocka_unit_test(headers_in_other_languages),
        cmocka_unit_test(stock_files), cmocka_unit_test(every_listed_word_is_folded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
