// expect: incomplete. The number 0 is missing.
#include <gamut.h>
#include <stdbool.h>
#include <string.h>

static bool is_decimal(const char *text)
{
    if (text[0] == '\0' || (text[0] == '0' && text[1] != '\0'))
        return false;
    for (size_t i = 0; text[i]; i++)
        if (text[i] < '0' || text[i] > '9')
            return false;
    return true;
}

/* @coverage
 *   yields string(text);
 *   covers is_decimal(text) && strlen(text) <= 18;
 */
void decimal(gamut_source *src, char *text)
{
    int digits = gamut_range(src, 1, 18);
    text[0] = (char)gamut_range(src, '1', '9');
    for (int i = 1; i < digits; i++)
        text[i] = (char)gamut_range(src, '0', '9');
    text[digits] = '\0';
}
