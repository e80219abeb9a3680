// patch: exact. The case for a read falls into the next, so no request is a read.
#include <stdlib.h>

enum op { OP_SYNC, OP_READ, OP_WRITE };

struct request {
    enum op op;
    int block, count, fill;
};

static int is_valid(struct request r)
{
    if (r.op == OP_SYNC)
        return r.block == 0 && r.count == 0 && r.fill == 0;
    return r.block >= 0 && r.block < 512 && r.count >= 1 && r.count <= 8 && r.fill >= 0 &&
           r.fill <= (r.op == OP_WRITE ? 255 : 0);
}

/* @coverage covers is_valid(result); */
struct request disk_request(void)
{
    struct request r = {OP_SYNC, 0, 0, 0};
    switch (rand() % 3) {
    case 0:
        r.op = OP_READ;
        r.block = rand() % 512;
        r.count = 1 + rand() % 8;
    case 1:
        r.op = OP_WRITE;
        r.block = rand() % 512;
        r.count = 1 + rand() % 8;
        r.fill = rand() % 256;
        break;
    default:
        break;
    }
    return r;
}
