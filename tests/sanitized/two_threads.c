// Plays a plugin on an audio thread while the main thread edits it, and prints what was done.
//   FORMAT_threads PLUGIN TURNS
#include "two_threads.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    RATE_HZ = 48000,
    BLOCK_FRAMES = 256,
    BLOCKS_IN_LOOP = 500,
    BLOCKS_IN_TURN = 8,
    NAP_US = 200
};

static host_block block = {.tempo = 240, .numerator = 4, .denominator = 4, .is_playing = true};
static unsigned long n_notes;

// Relaxed, since any order between the threads that came from here could hide a race.
static atomic_uint n_blocks;
static atomic_bool must_stop;

// These order the threads only around a pause.
static atomic_bool must_pause, is_paused;

static uint32_t blocks_played(void)
{
    return atomic_load_explicit(&n_blocks, memory_order_relaxed);
}

void threads_pause_audio(void)
{
    must_pause = true;
    while (!is_paused) {
        usleep(NAP_US);
    }
}

void threads_resume_audio(void)
{
    must_pause = false;
    while (is_paused) {
        usleep(NAP_US);
    }
}

static void pause_if_asked(void)
{
    if (!atomic_load_explicit(&must_pause, memory_order_relaxed)) {
        return;
    }
    is_paused = true;
    while (must_pause) {
        usleep(NAP_US);
    }
    is_paused = false;
}

static void play_block(host *h, uint32_t index)
{
    const uint32_t place = index % BLOCKS_IN_LOOP;
    block.beat = block.tempo / 60 * place * BLOCK_FRAMES / RATE_HZ;
    block.has_moved = place == 0;
    block.n_frames = BLOCK_FRAMES;
    block.n_out = 0;
    block.n_in = index % 16 == 0;
    block.in[0] = (host_message){0, {index % 32 == 0 ? 0x90 : 0x80, 60, 64}};
    host_run(h, &block);
    for (uint32_t i = 0; i < block.n_out; i++) {
        n_notes += (block.out[i].bytes[0] & 0xF0) == 0x90;
    }
}

static void *play(void *self)
{
    for (uint32_t index = 1; !atomic_load_explicit(&must_stop, memory_order_relaxed); index++) {
        pause_if_asked();
        threads_automate(self, index);
        play_block(self, index);
        atomic_store_explicit(&n_blocks, index, memory_order_relaxed);
        usleep(NAP_US);
    }
    return NULL;
}

int main(int n_arguments, char **arguments)
{
    if (n_arguments != 3) {
        fprintf(stderr, "usage: %s PLUGIN TURNS\n", arguments[0]);
        return 2;
    }
    const uint32_t n_turns = (uint32_t)strtoul(arguments[2], NULL, 10);
    host *h = host_open(arguments[1], RATE_HZ);
    play_block(h, 0);
    threads_begin(h);
    pthread_t audio;
    if (pthread_create(&audio, NULL, play, h) != 0) {
        return 1;
    }
    unsigned long n_saved = 0;
    for (uint32_t turn = 0; turn < n_turns; turn++) {
        const uint32_t before = blocks_played();
        n_saved += threads_edit(h, turn) > 0;
        while (blocks_played() < before + BLOCKS_IN_TURN) {
            usleep(NAP_US);
        }
    }
    atomic_store_explicit(&must_stop, true, memory_order_relaxed);
    pthread_join(audio, NULL);
    threads_end(h);
    host_close(h);
    printf("{\"notes\": %lu, \"saved\": %lu}\n", n_notes, n_saved);
    return 0;
}
