// expect: not complete. The copy overwrites the terminator that it looks for.
#include <stdlib.h>
#include <string.h>

/* @coverage
 *   yields string(text);
 *   covers text[0] >= '0' && text[0] <= '9' && text[1] == text[0] && text[2] == 0;
 */
void appended_to_itself(char *text)
{
    text[0] = (char)('0' + rand() % 10);
    text[1] = 0;
    strcat(text, text);
}
