#include "cli/program.h"

#include <string.h>

#include "c/read/mentions.h"
#include "cli/language.h"

static void add_member(Run *run, Job *job, Map *seen)
{
    Program *program = &run->program;
    if (job->is_part || job->file->error || file_role(job->file->path) != ROLE_C)
        return;
    if (!job->reach.files.count)
        job->reach = reach_of(&run->files, job->search, (FileList){&job->file, 1, 1});
    PUSH(run->arena, program->members, job);
    EACH(file, job->reach.files) {
        if (map_get(seen, *file))
            continue;
        map_put(seen, *file, *file);
        PUSH(run->arena, program->files, *file);
    }
}

const Program *program_survey(Run *run)
{
    Program *program = &run->program;
    if (program->is_surveyed)
        return program;
    program->is_surveyed = true;
    program->answers = table_new(run->arena);
    Map seen = {.arena = arena_new()};
    EACH(job, run->jobs)
        add_member(run, *job, &seen);
    EACH(job, program->unasked)
        add_member(run, *job, &seen);
    arena_free(seen.arena);
    return program;
}

/* The files that bear on one question. */
typedef struct Marks {
    Map mentions, pastes;
    Map judged_flags; /* a list of flags -> itself if it has the name, and otherwise these marks */
} Marks;

static void mark_file(Files *files, File *file, Inquiry inquiry, Marks *marks)
{
    Mention least = inquiry.wants_uses ? MENTION_USE : MENTION_DEFINITION;
    if (files_has_word(files, file, inquiry.name) &&
        mention_in(files_load(files, file), inquiry.name) >= least)
        map_put(&marks->mentions, file, file);
    if (file->scan->has_pasting && mention_by_pasting(files_load(files, file), inquiry.name))
        map_put(&marks->pastes, file, file);
}

static bool reaches_any(const Job *job, const Map *files)
{
    if (files->count)
        EACH(file, job->reach.files)
            if (map_get(files, *file))
                return true;
    return false;
}

/* `-Dlocal_name=name` */
static bool is_in_flags(Strings flags, const char *name, Marks *marks)
{
    if (!flags.count)
        return false;
    void *judged = map_get(&marks->judged_flags, (const void *)flags.items);
    if (!judged) {
        judged = marks;
        EACH(flag, flags)
            if (strchr(*flag, '=') && string_equal(strchr(*flag, '=') + 1, name))
                judged = (void *)flags.items;
        map_put(&marks->judged_flags, (const void *)flags.items, judged);
    }
    return judged != marks;
}

static bool answers(Files *files, const Job *member, Inquiry inquiry, Marks *marks)
{
    if (reaches_any(member, &marks->mentions) ||
        is_in_flags(member->task.request.flags, inquiry.name, marks))
        return true;
    if (reaches_any(member, &marks->pastes))
        EACH(file, member->reach.files)
            if (inquiry.wants_uses ||
                mention_as_macro_argument(files_load(files, *file), inquiry.name))
                return true;
    return false;
}

static Jobs members_for(Run *run, Inquiry inquiry)
{
    const Program *program = program_survey(run);
    const char *key = string_format(run->arena, "%d %s", inquiry.wants_uses, inquiry.name);
    Jobs *found = table_get(&program->answers, key);
    if (found)
        return *found;
    found = NEW(run->arena, Jobs);
    table_put(&run->program.answers, key, found);
    Map empty = {.arena = arena_new()};
    Marks marks = {empty, empty, empty};
    EACH(file, program->files)
        mark_file(&run->files, *file, inquiry, &marks);
    EACH(member, program->members)
        if (answers(&run->files, *member, inquiry, &marks))
            PUSH(run->arena, *found, *member);
    arena_free(empty.arena);
    return *found;
}

static bool includes(const Job *job, const Job *member)
{
    EACH(file, job->reach.files)
        if (string_equal((*file)->canonical, member->file->canonical))
            return true;
    return false;
}

/* Of a file that the build compiles in several ways, the job's own way is the one it links with. */
static Jobs companions_among(Arena *arena, const Job *job, Jobs members)
{
    Map alike = {.arena = arena};
    EACH(member, members)
        if ((*member)->task.request.flags.items == job->task.request.flags.items)
            map_put(&alike, (*member)->file, *member);
    Jobs companions = {0};
    EACH(member, members) {
        const Job *chosen = map_get(&alike, (*member)->file);
        if ((!chosen || chosen == *member) && !includes(job, *member))
            PUSH(arena, companions, *member);
    }
    return companions;
}

static Companions as_companions(Arena *arena, Jobs jobs)
{
    Companions companions = {0};
    EACH(job, jobs)
        PUSH(arena, companions,
             (Companion){(*job)->file->path, (*job)->task.request.directory,
                         (*job)->task.request.flags});
    return companions;
}

typedef struct Asker {
    Run *run;
    Job *job;
} Asker;

static Companions find(void *context, const char *name, bool wants_uses)
{
    const Asker *asker = context;
    Arena *arena = asker->run->arena;
    Inquiries *asked = &asker->job->outcome.inquiries;
    Inquiry inquiry = {string_copy(arena, name), wants_uses};
    bool is_new = true;
    EACH(old, *asked)
        is_new &= old->wants_uses != wants_uses || !string_equal(old->name, name);
    if (is_new)
        PUSH(arena, *asked, inquiry);
    return as_companions(arena,
                         companions_among(arena, asker->job, members_for(asker->run, inquiry)));
}

void program_attach(Run *run, Job *job)
{
    Request *request = &job->task.request;
    request->companions =
        as_companions(run->arena, companions_among(run->arena, job, program_survey(run)->members));
    request->finder =
        (CompanionFinder){find, arena_copy(run->arena, &(Asker){run, job}, 1, sizeof(Asker))};
}

Jobs program_consulted(Run *run, const Job *job, Inquiries inquiries)
{
    Jobs consulted = {0};
    Map seen = {.arena = run->arena};
    EACH(inquiry, inquiries) {
        Jobs found = companions_among(run->arena, job, members_for(run, *inquiry));
        EACH(companion, found) {
            if (!map_get(&seen, *companion))
                PUSH(run->arena, consulted, *companion);
            map_put(&seen, *companion, *companion);
        }
    }
    return consulted;
}

static bool is_in_other_member(Run *run, const Job *member, const char *name)
{
    EACH(other, run->program.members)
        if ((*other)->file != member->file)
            EACH(file, (*other)->reach.files)
                if (files_has_word(&run->files, *file, name))
                    return true;
    return false;
}

static bool is_linked(Run *run, const Job *member)
{
    EACH(file, member->reach.files) {
        Strings names = words_declared(run->arena, files_load(&run->files, *file));
        EACH(name, names)
            if (!string_equal(*name, "main") && is_in_other_member(run, member, *name))
                return true;
    }
    return false;
}

bool program_has_linked_change(Run *run)
{
    const Program *program = program_survey(run);
    EACH(member, program->members)
        if ((*member)->reach.is_changed && is_linked(run, *member))
            return true;
    return false;
}
