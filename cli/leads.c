#include "cli/leads.h"

#include <ctype.h>
#include <string.h>

#include "c/draws.h"
#include "c/read/lexer.h"
#include "suggest/names.h"

enum { MULTIPLIER_DIGITS = 5 };

/* What one line of code has. */
typedef struct Signs {
    bool has_draw, has_xor, has_shift, has_product, has_long_number;
} Signs;

static void note(Arena *arena, Signs *signs, Lexeme next)
{
    if (next.kind == LEXEME_LITERAL && isdigit((unsigned char)*next.start)) {
        signs->has_long_number |= next.end - next.start >= MULTIPLIER_DIGITS;
    } else if (next.kind == LEXEME_WORD) {
        const char *word = lexeme_spelling(arena, next);
        signs->has_draw |= name_tells_of_chance(arena, word) || library_draw(word);
    } else if (next.kind == LEXEME_PUNCTUATION) {
        signs->has_xor |= *next.start == '^';
        signs->has_product |= *next.start == '*';
        signs->has_shift |=
            strchr("<>", *next.start) && next.end - next.start > 1 && next.start[1] == *next.start;
    }
}

static bool is_telling(Signs signs)
{
    return signs.has_draw || (signs.has_xor && signs.has_shift) ||
           (signs.has_product && signs.has_long_number);
}

/* Whether some line is telling. The macros that such lines define go into `names`. */
static bool read_text(Leads *leads, SourceFile text)
{
    Arena *scratch = arena_new();
    Lexer lexer = {text.bytes, text.bytes + text.size};
    Lexeme previous = {.start = "", .end = ""}, macro = {0};
    Signs signs = {0};
    bool is_lead = false;
    for (Lexeme next = previous; lexer.at; previous = next) {
        next = lexer_next_code(&lexer);
        if (next.kind == LEXEME_END || next.line_breaks) {
            is_lead |= is_telling(signs);
            if (macro.kind == LEXEME_WORD && signs.has_draw)
                PUSH(leads->files->arena, leads->names,
                     lexeme_spelling(leads->files->arena, macro));
            signs = (Signs){0};
            macro = (Lexeme){0};
        }
        if (next.kind == LEXEME_END)
            break;
        if (lexeme_is(previous, "define"))
            macro = next;
        else
            note(scratch, &signs, next);
    }
    arena_free(scratch);
    return is_lead;
}

Leads leads_new(Files *files)
{
    return (Leads){.files = files, .read = {.arena = files->arena}};
}

static bool has_telling_text(Leads *leads, File *file)
{
    void *known = map_get(&leads->read, file);
    if (!known) {
        known = read_text(leads, files_load(leads->files, file)) ? (void *)file : leads;
        map_put(&leads->read, file, known);
    }
    return known == file;
}

static bool is_lead(Leads *leads, const Job *job, File *file, Strings names)
{
    if (!job->is_done && has_telling_text(leads, file))
        return true;
    EACH(name, names)
        if (!strings_contain(job->outcome.exported, *name) &&
            files_has_word(leads->files, file, *name))
            return true;
    return false;
}

Jobs leads_follow(Leads *leads, Jobs jobs, Strings exported)
{
    Arena *arena = leads->files->arena;
    EACH(job, jobs)
        EACH(file, (*job)->reach.files)
            (void)has_telling_text(leads, *file);

    /* A scout takes a name that tells of chance for a draw without being told. */
    Strings news = {0};
    for (; leads->followed < exported.count; leads->followed++)
        if (!name_tells_of_chance(arena, exported.items[leads->followed]))
            PUSH(arena, news, exported.items[leads->followed]);
    EACH(name, news)
        PUSH(arena, leads->names, *name);

    Jobs batch = {0};
    EACH(each, jobs) {
        Job *job = *each;
        Strings names = job->is_done ? news : leads->names;
        bool is_wanted = is_lead(leads, job, job->file, names);
        EACH(header, job->task.headers)
            is_wanted = is_wanted || is_lead(leads, job, files_find(leads->files, *header), names);
        if (is_wanted)
            PUSH(arena, batch, job);
    }
    return batch;
}
