/* Work is limited in counted steps, so that no verdict depends on the machine's load. */
#ifndef GAMUT_BASE_BUDGET_H
#define GAMUT_BASE_BUDGET_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Budget {
    int64_t steps;
} Budget;

/* Takes `steps` from the budget. False once it is overdrawn. */
static inline bool budget_spend(Budget *budget, int64_t steps)
{
    budget->steps -= steps;
    return budget->steps >= 0;
}

/* Keeps a share of what is left out of reach, until it is taken back. What was overdrawn meanwhile
 * is forgiven. */
static inline Budget budget_set_aside(Budget *budget, double share)
{
    Budget kept = {(int64_t)(share * (double)budget->steps)};
    budget->steps -= kept.steps;
    return kept;
}

static inline void budget_take_back(Budget *budget, Budget kept)
{
    budget->steps = (budget->steps > 0 ? budget->steps : 0) + kept.steps;
}

static inline bool budget_is_spent(const Budget *budget)
{
    return budget->steps < 0;
}

#endif
