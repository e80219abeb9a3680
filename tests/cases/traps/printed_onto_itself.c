// expect: not complete. The call clears the buffer before it reads it.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* @coverage
 *   yields string(text);
 *   covers text[0] == 'a' && text[1] >= '0' && text[1] <= '9' && text[2] == 0;
 */
void printed_onto_itself(char *text)
{
    strcpy(text, "a");
    snprintf(text, 8, "%s%d", text, rand() % 10);
}
