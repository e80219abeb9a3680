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

static inline bool budget_is_spent(const Budget *budget)
{
    return budget->steps < 0;
}

#endif
