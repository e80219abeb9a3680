#include "hooks/git.h"

#include <errno.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system/disk.h"

int git_start(const char *const *command, pid_t *process)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return -1;
    posix_spawn_file_actions_t actions;
    bool has_started = posix_spawn_file_actions_init(&actions) == 0;
    if (has_started) {
        has_started =
            posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO) == 0 &&
            posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO) == 0 &&
            posix_spawnp(process, command[0], &actions, NULL, (char *const *)command, environ) == 0;
        (void)posix_spawn_file_actions_destroy(&actions);
    }
    (void)close(ends[1]);
    if (!has_started)
        (void)close(ends[0]);
    return has_started ? ends[0] : -1;
}

int git_finish(int channel, pid_t process)
{
    (void)shutdown(channel, SHUT_RDWR);
    (void)close(channel);
    int status = 0;
    while (waitpid(process, &status, 0) < 0)
        if (errno != EINTR)
            return -1;
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

int git_run(const char *const *command, Text *output)
{
    pid_t process = 0;
    int channel = git_start(command, &process);
    if (channel < 0)
        return -1;
    bool is_read = read_to_end(channel, output);
    int exit_code = git_finish(channel, process);
    return is_read ? exit_code : -1;
}

const char *git_line(Arena *arena, const char *const *command)
{
    Text output = {.arena = arena};
    if (git_run(command, &output) != 0 || !output.size)
        return NULL;
    return string_slice(arena, output.bytes, output.size - 1);
}
