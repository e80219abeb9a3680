// expect: complete
#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static bool all_printable(const char *s)
{
    for (const char *p = s; *p != '\0'; p++) {
        if (!isprint((unsigned char)*p))
            return false;
    }
    return true;
}

/* @coverage
 *   requires max_len <= 4096;
 *   yields   string(result);
 *   covers   result != NULL && all_printable(result) && strlen(result) <= max_len;
 */
char *printable(size_t max_len)
{
    size_t len = (size_t)rand() % (max_len + 1);
    char *s = malloc(len + 1);
    if (s == NULL)
        return NULL;
    char *p = s;
    while (len--)
        *p++ = (char)(' ' + rand() % ('~' - ' ' + 1));
    *p = 0;
    return s;
}
