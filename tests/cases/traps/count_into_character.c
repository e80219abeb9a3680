// expect: not complete. The format writes 2 to the result.
#include <stdio.h>

/* @coverage covers result == 0; */
int count_into_character(void)
{
    signed char count = 0;
    printf("ab%hhn", &count);
    return count;
}
