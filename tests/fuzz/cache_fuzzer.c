/* Any bytes are either refused, or an outcome that is stored faithfully and that each report format
 * can take. They go to the decoder behind the digest too, since no mutation gets past that. */
#include <assert.h>
#include <stdint.h>
#include <string.h>

#include "cli/codec.h"
#include "cli/store.h"
#include "report/format.h"

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t capacity);

static void encode_example(Text *out, Status status)
{
    Arena *arena = out->arena;
    Place place = {"dice.c", 2, 5, 20, 23};
    Result result = {.name = "die",
                     .place = place,
                     .excerpt = "int die(void)",
                     .status = status,
                     .message = "die never produces some values",
                     .clause = "result <= 6",
                     .missing = "result == 6",
                     .spec = {"die", place, "meaning", false}};
    PUSH(arena, result.example, (NamedValue){"result", "(int[]){1, 2, 3}"});
    PUSH(arena, result.notes, (Remark){place, "a note"});
    PUSH(arena, result.assumed, (SpecName){"below", place, "meaning", true});
    Outcome outcome = {0};
    PUSH(arena, outcome.report.results, result);
    PUSH(arena, outcome.report.warnings, (Remark){place, "a warning"});
    PUSH(arena, outcome.inputs, (Input){.path = "/dice.c"});
    outcome_encode(out, &outcome);
}

/* The format is binary, so the seeds are made here: now and then a mutation starts afresh. */
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t capacity, unsigned seed)
{
    if (seed % 64 != 0)
        return LLVMFuzzerMutate(bytes, size, capacity);
    Text text = {.arena = arena_new()};
    encode_example(&text, (Status)(seed / 64 % (STATUS_UNSUPPORTED + 1)));
    size = text.size < capacity ? text.size : capacity;
    memcpy(bytes, text.bytes, size);
    arena_free(text.arena);
    return size;
}

static void cache_entry_encode(Text *out, const Outcome *outcome)
{
    Text content = {.arena = out->arena};
    outcome_encode(&content, outcome);
    store_seal(out, &content);
}

static bool cache_entry_decode(Arena *arena, const char *bytes, size_t size, Outcome *outcome)
{
    Codec entry;
    return store_unseal(arena, bytes, size, &entry) &&
           outcome_decode(arena, entry.at, (size_t)(entry.end - entry.at), outcome);
}

static void check_stored(Arena *arena, const Outcome *outcome)
{
    Text entry = {.arena = arena};
    Text again = {.arena = arena};
    Outcome loaded;
    cache_entry_encode(&entry, outcome);
    bool is_loaded = cache_entry_decode(arena, entry.bytes, entry.size, &loaded);
    assert(is_loaded);
    cache_entry_encode(&again, &loaded);
    assert(again.size == entry.size && memcmp(again.bytes, entry.bytes, entry.size) == 0);
}

static void check_reports(Arena *arena, const Report *report)
{
#define X(constant, name, writer) writer,
    static Writer *const writers[] = {FORMATS(X)};
#undef X
    Style style = {.version = "1", .directory = "/project", .root = "/project"};
    for (size_t i = 0; i < COUNT_OF(writers); i++) {
        bool is_written = writers[i](&(Text){.arena = arena}, report, &style);
        assert(is_written);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Arena *arena = arena_new();
    Outcome outcome;
    if (cache_entry_decode(arena, (const char *)bytes, size, &outcome) ||
        outcome_decode(arena, (const char *)bytes, size, &outcome)) {
        check_stored(arena, &outcome);
        check_reports(arena, &outcome.report);
    }
    arena_free(arena);
    return 0;
}
