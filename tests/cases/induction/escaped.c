// expect: complete. Each character and each escape can come next.
#include <gamut.h>
#include <string.h>

static bool well_escaped(const char *s)
{
    while (*s) {
        if (*s == '\\') {
            if (s[1] != '\\' && s[1] != '"' && s[1] != 'n')
                return false;
            s += 2;
        } else if (*s == '"' || *s < ' ' || *s > '~')
            return false;
        else
            s++;
    }
    return true;
}

/* @coverage
 *   yields string(out);
 *   covers strlen(out) <= 100 && well_escaped(out);
 */
void escaped(gamut_source *src, char *out)
{
    int n = gamut_range(src, 0, 100);
    char *p = out;
    while (n--) {
        int c = gamut_range(src, 31, 126);
        if (c == 31) {
            *p++ = '\\';
            *p++ = 'n';
        } else if (c == '"' || c == '\\') {
            *p++ = '\\';
            *p++ = (char)c;
        } else
            *p++ = (char)c;
    }
    *p = '\0';
}
