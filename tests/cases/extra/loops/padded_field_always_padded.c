// expect: incomplete. The name never fills its field.
#include <gamut.h>
#include <string.h>

enum { FIELD = 8 };

struct entry {
    char name[FIELD];
    unsigned char used;
};

/* @coverage
 *   yields  *entry;
 *   exactly entry->used <= FIELD &&
 *           forall(i, 0, FIELD, i < entry->used ? entry->name[i] >= 'A' && entry->name[i] <= 'Z'
 *                                               : entry->name[i] == ' ');
 */
void padded_field(gamut_source *src, struct entry *entry)
{
    memset(entry->name, ' ', sizeof entry->name);
    entry->used = (unsigned char)gamut_range(src, 0, FIELD - 1);
    for (int i = 0; i < entry->used; i++)
        entry->name[i] = (char)('A' + gamut_range(src, 0, 25));
}
