// expect: complete. Only the padding tells how much was written.
#include <stdlib.h>
#include <string.h>

struct user {
    char name[24];
};

/* @coverage
 *   yields  *user;
 *   exactly user->name[23] == 0 &&
 *           forall(i, 0, 23, user->name[i] ? user->name[i] >= 'a' && user->name[i] <= 'z'
 *                                          : user->name[i + 1] == 0);
 */
void zero_padded_name(struct user *user)
{
    memset(user, 0, sizeof *user);
    int length = rand() % (int)sizeof user->name;
    for (int i = 0; i < length; i++)
        user->name[i] = (char)('a' + rand() % 26);
}
