// UDP sockets, which wait only in ais_socket_wait.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// All zeros is a closed socket.
typedef struct ais_socket {
    intptr_t native;
    bool is_open;
} ais_socket;

typedef enum ais_socket_role {
    AIS_SOCKET_LISTENS,
    AIS_SOCKET_SENDS,
} ais_socket_role;

typedef enum ais_socket_result {
    AIS_SOCKET_OK,
    AIS_SOCKET_UNKNOWN_HOST,
    AIS_SOCKET_FAILED,
} ais_socket_result;

/// `host` is an IPv6 address if it has a colon, and otherwise a name or address for IPv4. On
/// failure the socket is closed, and `*cause` is the system's explanation, to be used at once.
ais_socket_result ais_socket_open(ais_socket *udp, ais_socket_role role, const char *host,
                                  uint16_t port, const char **cause);

/// Accepts a closed socket.
void ais_socket_close(ais_socket *udp);

/// Returns when a packet has come or the time is up. With a closed socket it just waits.
void ais_socket_wait(const ais_socket *udp, int32_t timeout_ms);

/// Takes one packet, cut to `capacity`. Returns false if none is waiting, or the socket is closed.
bool ais_socket_receive(const ais_socket *udp, void *packet, size_t capacity, size_t *size);

/// A packet that cannot be sent is dropped.
void ais_socket_send(const ais_socket *udp, const void *packet, size_t size);
