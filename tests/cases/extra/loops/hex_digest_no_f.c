// expect: incomplete. The last digit is never picked.
#include <stdlib.h>
#include <string.h>

#define DIGEST_LENGTH 40

/* @coverage
 *   yields  string(out);
 *   exactly strlen(out) == DIGEST_LENGTH &&
 *           forall(i, 0, DIGEST_LENGTH, (out[i] >= '0' && out[i] <= '9') ||
 *                                       (out[i] >= 'a' && out[i] <= 'f'));
 */
void hex_digest(char *out)
{
    static const char digits[] = "0123456789abcdef";
    int i;

    for (i = 0; i < DIGEST_LENGTH; ++i)
        out[i] = digits[rand() % 15];
    out[i] = '\0';
}
