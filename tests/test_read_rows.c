/* Which rows of a table are pieces, and the lists that drawing programs write. */
#include <string.h>

#include "support/fixture.h"
#include "support/tables.h"

static void rows_left_out(void **state)
{
    (void)state;
    static const struct table_case cases[] = {
        {"Name,Length,Qty\na,500,2\nplate,,4\nscrew,0,9\ntop,900 x 600,1\n",
         .understood = "500x2 ! skipped-row:3"},
        {"Name,Length,Qty\na,500,2\nb,400,0\n", .understood = "500x2 ! skipped-row:3"},
        {"Name,Length,Qty\na,500,2\nKitchen,,\nb,400,1\n",
         .understood = "500x2, 400x1 ! skipped-row:3"},
        {"No,Name,Length,Qty,Unit,Total length\n"
         "1,a,500,2,pcs,1000\n"
         "2,,,,pcs,0\n"
         "3,,0,0,,\n",
         .understood = "500x2"},
        {"Name,Length,Qty,Enabled\na,500,2,true\nb,400,1,false\n",
         .understood = "500x2 ! skipped-row:3"},
        {"Name,Length,Qty,Skip\na,500,2,x\nb,400,1,\n", .understood = "400x1 ! skipped-row:2"},
        {"Name,Length,Qty,Done\na,500,2,yes\nb,400,1,no\n",
         .understood = "500x2, 400x1 ! unused-column:1"},
        {"Name,Length,Qty\n"
         "a,500,2\n"
         ",,Page 1 of 2\n"
         "Name,Length,Qty\n"
         "b,400,1\n"
         "Checked by:,JS,\n",
         .understood = "500x2, 400x1"},
        {"Name,Length,Qty\na,500,2\nName,Qty,Length\nb,1,400\n",
         .understood = "refused t:3: a second table"},
        {"Name,Length,Qty\na,500,2\nName,Qty,Price\nbolt,12,3\n",
         .understood = "500x2 ! skipped-row:3"},
        {"Name,Length,Qty\na,,500,2\n", .understood = "refused t:2: the row has 4 fields"},
        {"Name,Length\nTrim,500\nStock length,6000\nKerf,3\n",
         .understood = "500x1 ! assumed-quantity:1 ! skipped-row:3"},
        {"#N/A,#N/A\n850,2\n", .understood = "refused t:1: the length `#N/A`"},
        {"Length,Qty\n850,2\n\n#REF!,\n", .understood = "refused t:4: the length `#REF!`"},
    };
    ASSERT_CASES(assert_orders, cases);
}

static void totals(void **state)
{
    (void)state;
    static const struct table_case cases[] = {
        {"Profile,Qty,Length\nU80,4,2950\nU80,2,5800\nTotal U80,,23402\nU90,1,100\n",
         .understood = "2950x4 <U80>, 5800x2 <U80>, 100x1 <U90>"},
        {"Profile,Qty,Length\nU80,4,2950\nU80,2,5800\n,,23402\nU90,1,100\n",
         .understood = "2950x4 <U80>, 5800x2 <U80>, 100x1 <U90>"},
        {"Name,Length,Qty\na,500,2\nb,400,1\nTotal,,48\n", .understood = "500x2, 400x1 ! total:4"},
        {"Name,Length,Qty\na,500,2\nTotal Oil,400,1\n", .understood = "500x2, 400x1"},
        {"Profile,Length,Qty\nA,500,2\nA,400,3\n,2200,5\nB,700,2\n",
         .understood = "refused t:4: this row may be a total ? totals=skip ? totals=keep"},
        {"Name,Length,Qty\na,500,2\nb,400,1\nplate,,4\n,1400,7\n",
         .understood = "refused t:5: this row may be a total ? totals=skip ? totals=keep"},
        {"Length,Qty\n100,1\n200,1\n300,2\n", .understood = "100x1, 200x1, 300x2 ! total:4"},
    };
    ASSERT_CASES(assert_orders, cases);
}

static void lengths(void **state)
{
    (void)state;
    static const struct table_case cases[] = {
        {"Name,Feet,Inches,Qty\na,6,7 1/2,2\nb,,9,1\nc,4,,1\n", .understood = "79.5x2, 9x1, 48x1"},
        {"Qty,Length,\n,ft,in\n3,6,9\n", .understood = "81x3"},
        {"Length (ft),Length (in),Qty\n6,72,2\n", .understood = "6x2"},
        {"Length (m),Length (mm),Qty\n1.2,1210,2\n",
         .understood = "refused may be the length ? length-column=1 ? length-column=2"},
        {"Length,Qty\n~ 1273 mm,4\n", .understood = "1273x4"},
        {"Length;Qty\n1,200;3\n850;2\n",
         .understood = "refused ambiguous ? decimal=point ? decimal=comma"},
    };
    ASSERT_CASES(assert_orders, cases);
}

static void drawing_programs(void **state)
{
    (void)state;
    static const struct table_case cases[] = {
        /* Tekla's material list */
        {"MATERIAL LIST;;;;Page: 1\n"
         "Profile;Grade;Qty;Length(mm);Weight(kg)\n"
         "HEA200;S355;2;5400;228.4\n"
         "HEA200;S355;1;3200;135.4\n"
         ";;;14001;592.2\n"
         ";;;Total for 3 members:;592.2\n",
         .understood = "5400x2 <HEA200 S355>, 3200x1 <HEA200 S355>"},
        /* and its list of assemblies */
        {"Assembly,Part,No.,Profile,Length\n"
         "A1,,3,HEA200,\n"
         ",p1,2,HEA200,5000\n"
         "A2,,1,HEA200,\n"
         ",p2,2,HEA200,4000\n",
         .understood = "5000x6 <HEA200>, 4000x2 <HEA200> ! assumed-column:1 ! assumed-quantity:2"},
        /* SolidWorks, a weldment's cut list and an indented one */
        {"ITEM NO.,QTY.,DESCRIPTION,LENGTH,ANGLE1\n"
         "1,2,\"TUBE, SQUARE 40 X 40 X 3\",900,45\n"
         "2,1,L ANGLE 25 X 25 X 3,400,0\n"
         "3,4,FOOT PLATE,,\n",
         .understood = "900x2 <TUBE, SQUARE 40 X 40 X 3>, 400x1 <L ANGLE 25 X 25 X 3> ! "
                       "assumed-material:1 ! skipped-row:4"},
        {"ITEM NO.,PART NUMBER,LENGTH,QTY.\n1,Frame,,2\n1.1,,900,4\n2,Brace,300,3\n",
         .understood = "900x8, 300x3 ! assumed-quantity:2"},
        /* Fusion */
        {"count,material,length (in),width (in),height (in),names\n"
         "2,Pine,30.00,3.50,1.50,Leg\n"
         "1,Pine,48.00,3.50,3.50,Post\n",
         .understood = "30x2 <3.50 1.50 Pine>, 48x1 <3.50 3.50 Pine> ! assumed-column:1"},
        /* FreeCAD's FrameForge */
        {"Profiles\n"
         "Parent,Name,Family,SizeName,Material,Length,CutAngle1,ApproxWeight,Quantity\n"
         "F,P1,Square Hollow,40x40x2,Steel,1000.0,45,2.3,2\n"
         "F,P2,Equal Leg Angles,40x40x2,Steel,600.0,0,1.3,4\n",
         .understood =
             "1000x2 <Square Hollow 40x40x2 Steel>, 600x4 <Equal Leg Angles 40x40x2 Steel>"},
        /* OpenCutList */
        {"No.;Designation;Quantity;Length;Width;Thickness;Material type;Material name;Edge Length "
         "1\n"
         "A;Leg;4;~ 720 mm;70 mm;70 mm;Dimensional;Oak;\n"
         "B;Screw;24;;;;Hardware;Screw;\n",
         .understood = "720x4 <70 mm 70 mm Oak> ! assumed-column:1 ! skipped-row:3"},
        /* Revit */
        {"Type,Cut Length,Count\n"
         "W12X26,20' - 0\",2\n"
         "W12X26,10' - 6\",1\n"
         "W12X26: 3,50' - 6\",3\n"
         "Grand total: 3,50' - 6\",3\n",
         .understood = "240x2 <W12X26>, 126x1 <W12X26>"},
        /* BS 8666 */
        {"Member,Bar mark,Type and size,No. of mbrs,No. of bars in each,Total no.,Length of each "
         "bar (mm),Shape code,A,B,C,D,E/R,Rev letter\n"
         "Beam,01,H16,2,4,8,4200,00,4200,,,,,A\n"
         ",02,H10,2,20,40,1150,51,300,200,100,100,20,A\n",
         .understood = "4200x8 <H16>, 1150x40 <H10>"},
    };
    ASSERT_CASES(assert_orders, cases);
}

static anlcp_order read_from(const char *text, struct read_options options)
{
    anlcp_order order = {0};
    struct read_source source = {"t", text, strlen(text)};
    assert_int_equal(read_order(&order, &source, &options, NULL), ANLCP_OK);
    return order;
}

static void like_notices_make_one_line(void **state)
{
    (void)state;
    char text[16384] = "Name,Length,Qty\na,500,2\n";
    char *end = text + strlen(text);
    for (int i = 0; i < 1000; i++) {
        end = stpcpy(end, "plate,,1\n");
    }
    anlcp_order order = read_from(text, (struct read_options){0});
    assert_int_equal(order.notices.count, 1);
    assert_string_equal(order.notices.items[0].message,
                        "t:3: the row `plate` is left out: it has no length (likewise lines 4, 5, "
                        "6, 7, 8, 9, 10 and 992 more)");
    order_clear(&order);
}

static void text_is_carried(void **state)
{
    (void)state;
    static const char *const roles[] = {"label", "label", "length", "quantity", "note", "unused"};
    anlcp_order order = read_from("Pos,Name,Length,Qty,Angle,Weight\n"
                                  "7,rail,2' 5 3/16\",1,45,3.5\n8,,30.5 in,2,,1\n",
                                  (struct read_options){.order.label = "Pos,Name"});
    assert_string_equal(order.rows[0].label, "7 rail");
    assert_string_equal(order.rows[1].label, "8");
    assert_string_equal(order.rows[0].typed, "2' 5 3/16\"");
    assert_int_equal(order.notation, NOTATION_FEET_AND_INCHES);
    assert_string_equal(order_note_header(&order.table, 0), "Angle");
    assert_string_equal(notes_at(order.rows[0].notes, 0), "45");
    assert_int_equal(order.table.count, 6);
    for (int c = 0; c < order.table.count; c++) {
        assert_string_equal(order.table.columns[c].role, roles[c]);
    }
    order_clear(&order);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_left_out),
        cmocka_unit_test(totals),
        cmocka_unit_test(lengths),
        cmocka_unit_test(drawing_programs),
        cmocka_unit_test(like_notices_make_one_line),
        cmocka_unit_test(text_is_carried),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
