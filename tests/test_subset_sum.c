/* The subset sums, against trying every subset. */
#include <stdlib.h>

#include "knapsack/subset_sum.h"
#include "support/fixture.h"

static int least_wanted_sum(const struct subset_sum *subset)
{
    int least = 0;
    for (unsigned set = 1; set < 1U << subset->count; set++) {
        int sum = 0;
        for (int t = 0; t < subset->count; t++) {
            sum += set >> t & 1 ? subset->terms[t] : 0;
        }
        if (sum >= subset->low && sum <= subset->high && (least == 0 || sum < least)) {
            least = sum;
        }
    }
    return least;
}

static void finds_the_least_wanted_sum_and_its_terms(void **state)
{
    (void)state;
    struct random random = random_stream(71, 0);
    struct subset_sum *subset = malloc(sizeof *subset);
    int found = 0;
    for (int round = 0; round < 1500; round++) {
        int high = 1 + random_index(&random, round % 2 ? 200 : SUBSET_MOST_SUM);
        subset_start(subset, (int)max64(1, high - random_index(&random, round % 3 * 40 + 1)), high);
        int sum = 0;
        while (sum == 0 && subset->count < 10) {
            int term = 1 + random_index(&random, high / 2 + 1);
            /* A multiple of 64 shifts by whole words. */
            sum = subset_add(subset, term > 64 && round % 5 == 0 ? term / 64 * 64 : term);
            assert_int_equal(sum, least_wanted_sum(subset));
        }
        if (sum > 0) {
            bool chosen[SUBSET_TERMS];
            subset_choose(subset, sum, chosen);
            for (int t = 0; t < subset->count; t++) {
                sum -= chosen[t] ? subset->terms[t] : 0;
            }
            assert_int_equal(sum, 0);
            found++;
        }
    }
    assert_in_range(found, 500, 1490);
    free(subset);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(finds_the_least_wanted_sum_and_its_terms)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
