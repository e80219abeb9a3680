// expect: complete. The generator and the spec keep the same table of open files.
#include <gamut.h>

enum act { OPEN, CLOSE, WRITE };

struct step {
    enum act act;
    int fd;
};

static bool valid(const struct step *s, int n)
{
    bool open[8] = {false};
    for (int i = 0; i < n; i++) {
        if (s[i].fd < 0 || s[i].fd >= 8 || open[s[i].fd] == (s[i].act == OPEN))
            return false;
        open[s[i].fd] = s[i].act != CLOSE;
    }
    return true;
}

/* @coverage
 *   requires n >= 0 && n <= 100;
 *   yields s[n];
 *   covers valid(s, n);
 */
void file_ops(gamut_source *src, struct step *s, int n)
{
    bool open[8] = {false};
    for (int i = 0; i < n; i++) {
        int fd = gamut_range(src, 0, 7);
        s[i].fd = fd;
        if (!open[fd]) {
            s[i].act = OPEN;
            open[fd] = true;
        } else if (gamut_bool(src)) {
            s[i].act = CLOSE;
            open[fd] = false;
        } else
            s[i].act = WRITE;
    }
}
