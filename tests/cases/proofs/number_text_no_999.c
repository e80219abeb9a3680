// expect: incomplete. A census need only take one draw for each remainder.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* @coverage
 *   yields string(text);
 *   covers strlen(text) == 3 && text[0] != '0' && forall(i, 0, 3, text[i] >= '0' && text[i] <= '9');
 */
void number_text_no_999(char *text)
{
    snprintf(text, 8, "%d", rand() % 999);
}
