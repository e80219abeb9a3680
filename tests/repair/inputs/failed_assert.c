// patch: exact. No day is past the 28th, and a day that its month lacks fails an assert.
#include <assert.h>
#include <stdlib.h>

struct date {
    int month, day;
};

static int days_in(int month)
{
    if (month == 2)
        return 28;
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

static struct date make_date(int month, int day)
{
    assert(day >= 1 && day <= days_in(month));
    return (struct date){month, day};
}

/* @coverage
 *   covers result.month >= 1 && result.month <= 12 &&
 *          result.day >= 1 && result.day <= days_in(result.month);
 */
struct date birthday(void)
{
    int month = 1 + rand() % 12;
    int day = 1 + rand() % 28;
    return make_date(month, day);
}
