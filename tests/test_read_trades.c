/* How the trades write their lists: lengths in their own notations, and lists that are not quite
 * what they are read as. */
#include "support/fixture.h"
#include "support/tables.h"

static void notations(void **state)
{
    (void)state;
    static const struct table_case cases[] = {
        {"Order Date:,3-04-15\nQty,Length,Material\n4,8-00-00,2x4\n2,10-03-08,2x6\n"
         "Plates,,\nQuantity,Size-Gauge,Weight\n90,M20 3x4,7\n",
         .understood = "96x4 <2x4>, 123.5x2 <2x6> ! skipped-row:5 ! skipped-row:6"},
        {"Size,Qty,Length\n4,12,10-06\n5,6,8-3 1/2\n",
         .understood = "126x12 <4>, 99.5x6 <5> ! assumed-unit:2"},
        {"Qty,Length\n4,8-10\n", .understood = "refused t:2: the length `8-10`"},
        {"Qty,Length\n4,900\n2,3-04-15\n", .understood = "refused t:3: the length `3-04-15`"},
        {"Qty,Length (mm)\n4,8-00-00\n", .understood = "refused t:2: the length `8-00-00`"},
        {"Size,Qty,Length\n4,12,10 or 11\n",
         .understood = "refused may be the length ? length-column=1 ? length-column=3"},
        {"\"Type\",\"Length\",\"Count\"\n\"2x8\",\"9' - 6\"\",\"2\"\n",
         .understood = "114x2 <2x8>"},
        {"\"Count\"\t\"Length\"\n\"2\"\t\"9' - 6\"\"\n\"1\"\t\"30\"\"\n",
         .understood = "114x2, 30x1"},
        {"Name,Length,Qty\n\"12\"\", left\",500,2\n", .understood = "500x2"},
        {"Length,Qty\n333.3333333333333,3\n", .understood = "333.333333x3 ! assumed-length:2"},
        {"Length,Qty\n157 in,2\n1500,3\n",
         .understood = "refused t:3: the length `1500` has no unit ? unit=mm ? unit=cm ? unit=m ? "
                       "unit=in ? unit=ft"},
        {"| Length | Qty |\n|---|---|\n| **18 in** | `8` |\n", .understood = "18x8"},
        {"Length,Qty\n850 (trim on site),2\n", .understood = "850x2 ! assumed-length:2"},
        {"Length,Qty\n85 (cm),2\n", .understood = "refused t:2: the length `85 (cm)`"},
        {"Name;Length\nb;900\na;850 (x2)\n", .understood = "refused t:3: the length `850 (x2)`"},
        {"Length (in),Length,Qty\n42,3' 6\",2\n", .understood = "42x2"},
        {"Length,Qty\n30 in,2\n96,3\n", .understood = "30x2, 96x3"},
    };
    ASSERT_CASES(assert_orders, cases);
}

static void lengths_in_text(void **state)
{
    (void)state;
    static const struct table_case cases[] = {
        {"Поз.;Наименование;Кол.\n1;Ø16 A500C l = 4100;8\n2;Ø16 A240, L=950;30\n",
         .understood =
             "4100x8 <Ø16 A500C>, 950x30 <Ø16 A240> ! assumed-column:2 ! assumed-material:1"},
        {"Part,Size,Qty\nleg,40x40x720,4\nrail,20 x 60 x 1100,2\nscrew,M6,9\n",
         .understood = "720x4 <40x40>, 1100x2 <20 x 60> ! assumed-column:2 ! skipped-row:4"},
        {"Part,Size,Qty\njoist,2x10 x 8 ft,4\n", .understood = "8x4 <2x10> ! assumed-column:2"},
        {"Part,Size,Qty\ntube,40x40x3,4\n", .understood = "refused no rows to cut"},
        {"Part,Length,Qty\nrail L=900,910,4\n", .understood = "910x4"},
    };
    ASSERT_CASES(assert_orders, cases);
}

static void panels(void **state)
{
    (void)state;
    static const struct table_case cases[] = {
        {"Length,Width,Thickness,Qty\n900,90,18,2\n1200,560,18,1\n",
         .understood = "900x2 <18 90>, 1200x1 <18 560> ! assumed-column:1 ! sheet-goods:3"},
        {"L,W,T,Qty\n48,24,0.75,1\n",
         .understood = "48x1 <0.75 24> ! assumed-column:1 ! sheet-goods:2"},
        {"Length,Width,Thickness,Material,Qty\n400,200,12,birch plywood,2\n",
         .understood = "400x2 <12 200 birch plywood> ! assumed-column:1 ! sheet-goods:2"},
        {"Ad;En;Boy;Adet\nyan;450;720;2\n", .understood = "720x2 <450> ! sheet-goods:2"},
        {"Width,Length,Rolls\n450,3000,4\n", "450x4 ! unused-column:1", {.order.length = "Width"}},
        {"Profile,Length,Qty\nMDF skirting,2400,4\n", .understood = "2400x4 <MDF skirting>"},
    };
    ASSERT_CASES(assert_orders, cases);
}

static void columns_by_their_neighbours(void **state)
{
    (void)state;
    static const char rough[] = "Qty,Raw width,Raw length,Width,Length,Thickness\n"
                                "2,80,1050,75,1000,40\n1,80,850,70,800,40\n";
    static const struct table_case cases[] = {
        {"Qty,Rough length,Length\n2,32,30\n1,26,24\n",
         .understood = "30x2, 24x1 ! assumed-column:1"},
        {rough, "1050x2 <40 80>, 850x1 <40 80> ! unused-column:1", {.order.length = "3"}},
        {"Bar length,Length,Qty\n6000,900,2\n6000,700,1\n",
         .understood = "900x2, 700x1 ! unused-column:1"},
        {"b,h,Length,Qty\n8,16,450,2\n10,16,300,1\n", .understood = "450x2 <8 16>, 300x1 <10 16>"},
        {"OD,Wall,Length,Qty\n25,2,500,2\n25,3,400,1\n",
         .understood = "500x2 <25 2>, 400x1 <25 3>"},
        {"Steel,Length,Qty\nB500,500,2\n", .understood = "500x2 <B500>"},
        {"Steel mark,Length,Qty\nB1,500,2\n", .understood = "500x2"},
        {"Wall,Length,Qty\n1,500,2\n2,400,1\n", .understood = "500x2, 400x1 ! unused-column:1"},
        {"Article,Length,Qty\n3821,900,2\n3821,700,2\n3830,850,2\n",
         .understood = "900x2, 700x2, 850x2 ! mixed-sections:3"},
        {"Part no,Length,Qty\n1,900,2\n2,700,2\n1,900,1\n", .understood = "900x2, 700x2, 900x1"},
        {"Profile,Length,Qty\nU80,500,2\n,400,1\n",
         .understood = "500x2 <U80>, 400x1 <U80> ! assumed-material:3"},
        {"Part,Length,Qty\nboom,1400,1\n(offcut),600,1\nwaste pipe,300,1\n",
         .understood = "1400x1, 600x1, 300x1 ! assumed-piece:3"},
        {"Profil;Längd;Antal\nU80;500;2\n", .understood = "500x2 <U80>"},
        {"Průměr;Délka;Počet ks\n12;500;2\n", .understood = "500x2 <12>"},
        {"규격,길이,수량\nH200,500,2\n", .understood = "500x2 <H200>"},
        {"Aço;Bit (mm);Quant;Comp Unit (cm);Comp Total (cm)\nCA50;10;4;350;1400\n",
         .understood = "350x4 <10 CA50>"},
    };
    ASSERT_CASES(assert_orders, cases);
}

static void stock_lists(void **state)
{
    (void)state;
    static const char both[] = "Type,Length,Qty\nstock,6000,10\ncut,1200,4\n";
    static const struct table_case orders[] = {{both, .understood = "1200x4 ! skipped-row:2"}};
    static const struct table_case stocks[] = {
        {both, .understood = "6000x10 ! skipped-row:3"},
        {"Length\n900\n730\n900\n", .understood = "900x1, 730x1, 900x1 ! assumed-quantity:4"},
        {"Length\n900\n900\n", "900x*, 900x*", {.stock.quantity = "none"}},
    };
    ASSERT_CASES(assert_orders, orders);
    ASSERT_CASES(assert_stocks, stocks);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(notations),   cmocka_unit_test(lengths_in_text),
        cmocka_unit_test(panels),      cmocka_unit_test(columns_by_their_neighbours),
        cmocka_unit_test(stock_lists),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
