// expect: not complete. A string literal may not be written.
#include <string.h>

/* @coverage
 *   yields string(result);
 *   covers strcmp(result, "b") == 0;
 */
char *written_literal(void)
{
    char *text = "a";
    text[0] = 'b';
    return text;
}
