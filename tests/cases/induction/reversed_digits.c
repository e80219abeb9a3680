// expect: complete. The digits are drawn last first.
#include <ctype.h>
#include <gamut.h>
#include <string.h>

/* @coverage
 *   yields string(s);
 *   covers strlen(s) >= 1 && strlen(s) <= 40 && forall(i, 0, strlen(s), isdigit((unsigned
 * char)s[i])) && s[0] != '0';
 */
void reversed_digits(gamut_source *src, char *s)
{
    char tmp[40];
    int n = gamut_range(src, 1, 40);
    for (int i = 0; i < n; i++)
        tmp[i] = (char)('0' + gamut_range(src, i == n - 1, 9));
    for (int i = 0; i < n; i++)
        s[i] = tmp[n - 1 - i];
    s[n] = 0;
}
