/* The tuning constants of the large neighbourhood search.
 *
 * Those marked C were fitted to CUTGEN1 orders, the family of the headline benchmark, drawn with
 * other seeds than the published one. Those marked V were chosen on the suites of bench/versus.py,
 * from seed 4242 on, and those marked M on 80 orders like those of its suite `mill`. The others
 * were set by judgement. */
#ifndef SEARCH_LNS_TUNING_H
#define SEARCH_LNS_TUNING_H

// clang-format off
/* Cooling. Temperatures are in units of energy_roughness(). */
static const double HOT                = 0.55;  /* C  at the start of a fresh search */
static const double COLD               = 0.09;  /* C  at the end of every search */
static const double SETUP_EXPONENT     = 0.55;  /* C  roughness grows with a setup's price, */
static const double FREQUENCY_EXPONENT = 0.42;  /* C  and with the mean frequency */
static const double USUAL_FREQUENCY    = 20;    /* C  over this one */
static const double TRIM_ROUGHNESS     = 0.8;   /* V  while gathering trim, in mean offcuts */
static const double FULL_HEAT_WORK     = 1e7;   /* V  for each run of a long plan; with less it starts cooler */
enum {              MOVES_A_STEP       = 8 };   /*    between changes of heat and penalties */

/* Energy, in objects. */
static const double LEAST_SETUP_PRICE  = 0.3;   /* C  any less removes hardly any setups */
static const double TRIM_SETUP_PRICE   = 0.2;   /* V  the same while gathering, in mean offcuts */
static const double SCATTER_PRICE      = 1;     /* V  of an offcut of the mean length, likewise */
static const double UNCUT_PRICE        = 4;     /*    of a stock's length of uncut pieces */
static const double SHORT_ITEM_PRICE   = 0.5;   /*    of a length that lacks any */
static const double CAPPED_SETUP_PRICE = 0.65;  /* M  for AIM_SETUPS, in mean frequencies */
static const double CAPPED_ROUGHNESS   = 3.3;   /* M  in such setups */
static const double CAPPED_HEAT        = 0.4;   /* M  at the start, between COLD (0) and HOT (1) */
static const double CAPPED_SHORT_PRICE = 0.5;   /* M  of a length that lacks any, likewise */
static const double PENALTY_FACTOR     = 1.03;  /* C  by which a penalty moves in a step */
static const double OPEN_FACTOR        = 1.08;  /* V  the same for open stacks */
static const double LEAST_PENALTY      = 0.01;

/* Ruin. */
enum {              FEWEST_RUINED      = 4,     /* C  runs in a move */
                    MOST_RUINED        = 7,     /* C */
                    FEWEST_IN_SMALL    = 2,     /* V  the same while gathering trim */
                    MOST_IN_SMALL      = 5,     /* V */
                    FEWEST_CAPPED      = 3,     /* M  the same for AIM_SETUPS */
                    MOST_CAPPED        = 6,     /* M */
                    MOST_IN_EACH_GAP   = 3,     /* C  under max_open, with two gaps */
                    SHORT_ITEMS        = 16 };  /* V  lacking lengths that a move takes on */
static const double WASTEFUL_CHANCE    = 0.1;   /* V  the next run has a long offcut; if not, */
static const double KIN_CHANCE         = 0.68;  /* C  it shares a length with the others, */
static const double LIKE_RUN_CHANCE    = 0.2;   /* C  or has a like frequency, */
static const double SHORT_RUN_CHANCE   = 0.5;   /* C  or else a low one */
static const double WHOLE_RUN_CHANCE   = 0.3;   /* V  gathering takes all objects of its runs */
static const double TWO_GAPS_CHANCE    = 0.4;   /* C  under max_open */
static const double TURN_CHANCE        = 0.3;   /* C  the runs between the gaps are reversed */
enum {              REORDERS_A_MOVE    = 2,     /* C  under max_open */
                    LONGEST_TRAIN      = 3 };   /* C  of runs that are moved as one */

/* Rebuild. */
enum {              FEWEST_TRIES       = 2,     /* C  patterns drawn for each new run */
                    MOST_TRIES         = 5,     /* C */
                    CAPPED_TRIES       = 3,     /* M  more for AIM_SETUPS */
                    ORDERED_TRIES      = 2,     /* C  more under max_open, */
                    FURTHER_TRIES      = 6,     /* C  and more while none of them keeps max_open */
                    FILLERS            = 24 };  /*    lengths tried to reach min_used */
static const double LEAST_DUAL_SHARE   = 0.1;   /* C  a price lies between width and dual, */
static const double PRICE_NOISE        = 0.04;  /* C  and is then disturbed by up to this */
static const double TRIM_NOISE         = 4;     /* V  the same while gathering, in mean offcuts */
static const double EXACT_CHANCE       = 0.6;   /* V  gathering cuts no surplus */
static const double SPLIT_CHANCE       = 0.15;  /*    gathering does not look for one last run */
static const double LEAST_BONUS        = 0.055; /* C  for finishing a length as long as the stock, */
static const double MOST_BONUS         = 1.9;   /* C  in setups */
static const double BONUS_NOISE        = 0.1;   /* C */
static const double ADVANCE            = 0.15;  /* C  the share of it that is paid piece by piece */
static const double CLOSING_BONUS      = 0.2;   /* C  for finishing an open length, in setups */
static const double LONG_RUN_CHANCE    = 0.85;  /* C  a pattern leans to few pieces of its focus */
static const double SHORTER_RUN_CHANCE = 0.2;   /* C  a run need not finish its focus */
static const double LONGER_RUN_CHANCE  = 0.5;   /* M  for AIM_SETUPS, it may go on to the focus's high */
static const double PADDING_CHANCE     = 0.2;   /*    surplus of the focus may reach min_used */
static const double OPEN_FOCUS_CHANCE  = 0.75;  /* C  the focus is an open length */
static const double BLIND_CHANCE       = 0.5;   /* C  the lengths to open are drawn beforehand */
static const double MOST_URGENCY       = 8;     /*    by which a priority multiplies a price */

/* The move of one frequency, for AIM_SETUPS. */
enum {              NUDGES_A_MOVE      = 3,     /* M */
                    LONGEST_NUDGE      = 3 };   /*    in objects */
static const double NUDGE_HEAT         = 0.4;   /* M  as a share of the temperature */

/* The move by lengths. */
static const double LEAST_LENGTH_SHARE = 0.2;   /* V  of the work, */
static const double LENGTH_SHARE_A_RUN = 0.0025;/* V  and this more for each run of the plan, */
static const double MOST_LENGTH_SHARE  = 0.8;   /* V  up to this */
enum {              MOST_MEAN_LENGTHS  = 5,     /* V  in a pattern; with more it gets none */
                    MOVES_A_SURVEY     = 48,    /* V  in a row */
                    MOST_LENGTH_DRAWS  = 4,     /* V  of what to take out */
                    LIKE_WIDTHS        = 10,    /* V  on each side of a length's own */
                    HOSTS              = 32,    /* V  runs that a length may go into */
                    MOST_DIVISOR       = 16 };  /*    pieces of it in a new run */
static const double LIKE_WIDTH_CHANCE  = 0.4;   /* V  a draw is a length like one that is out; if not, */
static const double SIBLING_CHANCE     = 0.9;   /* V  it is what keeps two runs from merging */
static const double WIDTH_NOISE        = 0.3;   /* V  in the order in which they go back */
static const double SURPLUS_SHARE      = 0.2;   /* V  of a demand, at most, that whole runs may add */
static const double ONE_PIECE_CHANCE   = 0.7;   /* V  a new run has one piece of its length */

/* Value correction. */
enum {              CANDIDATES         = 24,    /* V  lengths that a pattern is packed from */
                    CORRECTION_TRIES   = 4 };   /* V  frequencies tried for each run */
static const double CORRECTION_STEP    = 0.3;   /* V  the share of a run's loss that its prices take */
static const double MOST_LOSS          = 0.2;   /*    that is counted, as a share of the run's value */
static const double CORRECTION_DUALS   = 0.5;   /*    the share of the duals in the first prices */
static const double CORRECTION_BONUS   = 1.3;   /* V  as MOST_BONUS */
static const double WIDTH_PREMIUM      = 0.1;   /* V  on the first price of a piece as long as the stock */
static const double WIDE_SHARE         = 0.33;  /* V  of the stock: such pieces are placed first */
static const double SHORTENING         = 0.03;  /*    of the frequency, from one try to the next */
// clang-format on

#endif
