/* A property test with no library: rand() fills a buffer. The spec is all that Gamut adds to it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DIGITS = 9 };

/* @coverage
 *   requires 1 <= count && count <= MAX_DIGITS;
 *   yields   digits[count];
 *   covers   forall(i, 0, count, '0' <= digits[i] && digits[i] <= '9');
 */
static void random_digits(char *digits, int count)
{
    for (int i = 0; i < count; i++)
        digits[i] = (char)('0' + rand() % 10);
}

int main(void)
{
    srand(1);
    for (int trial = 0; trial < 10000; trial++) {
        char numeral[MAX_DIGITS + 1] = "", printed[32];
        int count = 1 + trial % MAX_DIGITS;
        random_digits(numeral, count);
        snprintf(printed, sizeof printed, "%0*ld", count, strtol(numeral, NULL, 10));
        if (strcmp(numeral, printed) != 0) {
            fprintf(stderr, "%s came back as %s\n", numeral, printed);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
