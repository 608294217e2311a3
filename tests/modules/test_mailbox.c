// Commands and presets cross threads in order, and the audio thread never waits.
#include "engine/mailbox.h"
#include "support/unit.h"

#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

static ais_mailbox *mailbox;
static ais_live_preset piece;
static ais_memory memory;
static ais_preset first, second, seen;

static void begin(void)
{
    ais_mailbox_free(mailbox);
    mailbox = ais_mailbox_new(false);
    ais_live_preset_replace(&piece, NULL);
    ais_mailbox_publish_preset(mailbox, &piece, &memory);
    first = second = piece.preset;
    first.title[0] = '1';
    second.title[0] = '2';
}

static void send_dwell(int32_t value)
{
    const ais_command command = ais_command_make(AIS_PARAM_DWELL, 0, value);
    assert_true(ais_mailbox_send(mailbox, &command));
}

/// One block's mail: a letter for each command, and R or M with the title for a preset.
static const char *deliver(void)
{
    static char log[32];
    char *at = log;
    ais_mailbox_open(mailbox);
    for (ais_mail mail; ais_mailbox_take(mailbox, &mail);) {
        if (mail.kind == AIS_MAIL_COMMAND) {
            *at++ = (char)mail.command.value;
            continue;
        }
        ais_live_preset_replace(&piece,
                                mail.kind == AIS_MAIL_MERGE ? mail.edited : mail.replacement);
        *at++ = mail.kind == AIS_MAIL_MERGE ? 'M' : 'R';
        *at++ = piece.preset.title[0];
    }
    ais_mailbox_close(mailbox);
    ais_mailbox_publish_preset(mailbox, &piece, &memory);
    *at = 0;
    return log;
}

static char title_seen(void)
{
    ais_mailbox_get_preset(mailbox, &seen);
    return seen.title[0];
}

TEST(a_preset_falls_between_the_commands_around_it)
{
    begin();
    send_dwell('a');
    ais_mailbox_post(mailbox, &first, AIS_LOAD_MERGE);
    send_dwell('b');
    assert_int_equal(title_seen(), 0);
    assert_string_equal(deliver(), "aM1b");
    assert_int_equal(title_seen(), '1');
    send_dwell('c');
    ais_mailbox_post_constant(mailbox, &second);
    send_dwell('d');
    assert_int_equal(title_seen(), '2');
    assert_string_equal(deliver(), "cR2d");
    assert_string_equal(deliver(), "");
}

TEST(of_two_presets_the_later_is_taken_and_it_replaces_if_either_does)
{
    begin();
    ais_mailbox_post_constant(mailbox, &first);
    ais_mailbox_post(mailbox, &second, AIS_LOAD_MERGE);
    assert_int_equal(title_seen(), '2');
    assert_string_equal(deliver(), "R2");
    ais_mailbox_post(mailbox, &second, AIS_LOAD_REPLACE);
    ais_mailbox_post_constant(mailbox, &first);
    assert_int_equal(title_seen(), '1');
    assert_string_equal(deliver(), "R1");
    assert_string_equal(deliver(), "");
}

// A reader is paused inside the lock by giving it memory that faults when it is written to.

static ais_preset *trap;
static sem_t is_paused;
static atomic_bool may_go_on;

static void pause_in_fault(int signal)
{
    (void)signal;
    sem_post(&is_paused);
    while (!may_go_on) {
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL); // NOLINT(*-signal-handler)
    }
    mprotect(trap, sizeof *trap, PROT_READ | PROT_WRITE); // NOLINT(*-signal-handler)
}

static void *read_into_trap(void *reads_snapshot)
{
    if (reads_snapshot) {
        ais_mailbox_get_snapshot(mailbox, (ais_snapshot *)trap);
    } else {
        ais_mailbox_get_preset(mailbox, trap);
    }
    return NULL;
}

static pthread_t pause_a_reader(bool reads_snapshot)
{
    trap = mmap(NULL, sizeof *trap, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    may_go_on = false;
    sem_init(&is_paused, 0, 0);
    sigaction(SIGSEGV, &(struct sigaction){.sa_handler = pause_in_fault}, NULL);
    pthread_t reader;
    assert_int_equal(pthread_create(&reader, NULL, read_into_trap, reads_snapshot ? trap : NULL),
                     0);
    sem_wait(&is_paused);
    alarm(60); // Ends the test if this thread waits for the reader.
    return reader;
}

static void release_reader(pthread_t reader)
{
    may_go_on = true;
    pthread_join(reader, NULL);
    alarm(0);
    munmap(trap, sizeof *trap);
}

TEST(a_program_is_loaded_on_the_audio_thread_while_a_reader_holds_the_lock)
{
    begin();
    const uint64_t revision = piece.revision;
    const pthread_t reader = pause_a_reader(false);
    ais_mailbox_post_constant(mailbox, &first);
    send_dwell('a');
    assert_string_equal(deliver(), "R1a");
    assert_int_equal(ais_mailbox_publish_preset(mailbox, &piece, &memory), revision);
    release_reader(reader);
    assert_int_equal(title_seen(), '1');
    assert_int_equal(ais_mailbox_publish_preset(mailbox, &piece, &memory), piece.revision);
}

TEST(a_copy_or_snapshot_that_is_locked_is_left_for_a_later_block)
{
    begin();
    ais_mailbox_post(mailbox, &first, AIS_LOAD_REPLACE);
    pthread_t reader = pause_a_reader(false);
    assert_string_equal(deliver(), "");
    release_reader(reader);
    assert_string_equal(deliver(), "R1");

    ais_snapshot snapshot = {.bar = 7};
    reader = pause_a_reader(true);
    ais_mailbox_publish_snapshot(mailbox, &snapshot);
    release_reader(reader);
    ais_mailbox_get_snapshot(mailbox, &snapshot);
    assert_int_equal(snapshot.bar, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_preset_falls_between_the_commands_around_it),
        cmocka_unit_test(of_two_presets_the_later_is_taken_and_it_replaces_if_either_does),
        cmocka_unit_test(a_program_is_loaded_on_the_audio_thread_while_a_reader_holds_the_lock),
        cmocka_unit_test(a_copy_or_snapshot_that_is_locked_is_left_for_a_later_block),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
