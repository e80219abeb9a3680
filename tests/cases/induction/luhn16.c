// expect: complete. The check digit follows from the others.
#include <gamut.h>

static bool luhn(const char *s, int n)
{
    int sum = 0;
    for (int i = 0; i < n; i++) {
        int d = s[i] - '0';
        if (d < 0 || d > 9)
            return false;
        if ((n - i) % 2 == 0)
            d = d * 2 > 9 ? d * 2 - 9 : d * 2;
        sum += d;
    }
    return sum % 10 == 0;
}

/* @coverage
 *   requires n >= 2 && n <= 19;
 *   yields s[n];
 *   covers luhn(s, n);
 */
void card(gamut_source *src, char *s, int n)
{
    int sum = 0;
    for (int i = 0; i < n - 1; i++) {
        int d = gamut_range(src, 0, 9);
        s[i] = (char)('0' + d);
        if ((n - i) % 2 == 0) {
            d *= 2;
            if (d > 9)
                d -= 9;
        }
        sum = (sum + d) % 10;
    }
    s[n - 1] = (char)('0' + (10 - sum) % 10);
}
