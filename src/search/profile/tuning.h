/* The tuning constants of the profile search. All were fitted to CUTGEN1 orders, the family of the
 * headline benchmark, drawn with other seeds than the published one. */
#ifndef SEARCH_PROFILE_TUNING_H
#define SEARCH_PROFILE_TUNING_H

// clang-format off
/* Sharing the budget among the numbers of setups. */
static const double LOOK_SHARE           = 0.02;   /* for a first look at one number */
static const double CHAIN_SHARE          = 0.09;   /* for each chain after that */
static const double HOPELESS_RISE        = 0.6;    /* looks end when a setup fewer costs this many more */
static const double REPEAT_PENALTY       = 0.55;   /* for each chain already run, at 400 objects */

/* A profile's energy, in objects. */
static const double OVERFULL_RATE        = 4.2;    /* for width that it lacks */
static const double SLACK_RATE           = 0.77;   /* for width that it has to spare */
static const double MARGIN               = 0.003;  /* that whole pieces need, and split ones do not */
static const double FAILURE_ENERGY       = 0.02;   /* for each layout of it that failed */

/* A chain's moves and temperatures. */
static const double REACH                = 0.15;   /* of a move, as a share of the highest frequency */
static const double SMALL_TRADE_CHANCE   = 0.1;    /* another run makes up even for a small move */
static const double THIRD_RUN_CHANCE     = 0.35;   /* two others do */
static const double HOT                  = 0.36;   /* at 400 objects */
static const double COLD                 = 0.18;
static const double WARM_CHANCE          = 0.7;    /* a chain goes on from the best profile so far, */
static const double WARM_HEAT            = 0.45;   /* at this heat */

/* Balancing the prices of the patterns' capacities. */
enum {              BALANCE_STEPS        = 60 };
enum {              POLYAK_STEPS         = 8 };    /* of them follow the subgradient, */
static const double POLYAK_FACTOR        = 1.2;    /* so many times as far as should */
static const double POLYAK_MARGIN        = 0.001;  /* pass `enough` by this share of the capacity */
static const double FIRST_RADIUS         = 0.023;  /* of a later step, as a share of the mean price */
static const double RADIUS_GROWTH        = 1.55;   /* after a step that raised the bound */
static const double RADIUS_DECAY         = 0.8;    /* after one that did not */
static const double CAPACITY_TOLERANCE   = 0.0015; /* it ends when its bounds differ by this share */
static const double ROOM_TOLERANCE       = 0.8;    /* and by this one of the room below `enough` */

/* Laying out the patterns. */
enum {              MOST_REDONE          = 5 };    /* patterns in one repair */
static const double VALUE_NOISE          = 0.015;
static const double PATIENCE             = 0.7;    /* repairs that may fail in a row, for each run */
static const double LONGEST_FIRST_CHANCE = 0.2;    /* a repair goes by falling frequency */
// clang-format on

#endif
