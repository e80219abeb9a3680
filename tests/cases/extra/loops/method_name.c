// expect: complete
#include <stdlib.h>
#include <string.h>

static const char *const methods[] = {"GET", "PUT", "POST", "HEAD"};

/* @coverage
 *   yields  string(result);
 *   exactly !strcmp(result, "GET") || !strcmp(result, "PUT") || !strcmp(result, "POST") ||
 *           !strcmp(result, "HEAD");
 */
char *method_name(void)
{
    return strdup(methods[rand() % 4]);
}
