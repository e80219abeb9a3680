// expect: not incomplete. A pointer behind the last element is no fault.
#include <gamut.h>
#include <stdlib.h>

struct range {
    const int *first, *end;
};

/* @coverage covers result.first != NULL && *result.first == 2; */
static struct range primes(void)
{
    static const int table[] = {2, 3};
    return (struct range){table, table + 2};
}

/* @coverage covers result == 2; */
int generate(void)
{
    return *primes().first;
}
