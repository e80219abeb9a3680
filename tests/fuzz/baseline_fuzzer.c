/* Any bytes are either refused with a message, or a baseline that survives being written. */
#include <assert.h>
#include <stdint.h>

#include "cli/baseline.h"

static void check_round_trip(Arena *arena, Baseline baseline)
{
    Text text = {.arena = arena};
    Baseline again;
    Remark fault;
    bool is_kept =
        baseline_write(&text, baseline) &&
        baseline_parse(arena, (SourceFile){"/again", text.bytes, text.size}, &again, &fault);
    assert(is_kept && again.count == baseline.count);
    for (size_t i = 0; i < baseline.count; i++) {
        KnownFinding a = baseline.items[i];
        KnownFinding b = again.items[i];
        assert(string_equal(a.file, b.file) && string_equal(a.name, b.name));
        assert(string_equal(a.status, b.status) && string_equal(a.clause, b.clause));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Arena *arena = arena_new();
    Baseline baseline;
    Remark fault = {0};
    if (baseline_parse(arena, (SourceFile){"/baseline", (const char *)bytes, size}, &baseline,
                       &fault))
        check_round_trip(arena, baseline);
    else
        assert(fault.message && fault.place.file);
    arena_free(arena);
    return 0;
}
