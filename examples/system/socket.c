// Forks a server on the loopback interface, and has it shout a message back.
//
//     minijit run examples/system/socket.c
#include <arpa/inet.h>
#include <ctype.h>
#include <err.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

static void serve(int listener) {
    int peer = accept(listener, NULL, NULL);
    for (unsigned char c; read(peer, &c, 1) == 1;) {
        c = toupper(c);
        write(peer, &c, 1);
    }
}

int main(void) {
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    int listener = socket(AF_INET, SOCK_STREAM, 0);
    if (bind(listener, (struct sockaddr *)&address, size) || listen(listener, 1) ||
        getsockname(listener, (struct sockaddr *)&address, &size)) // for the port that the kernel chose
        err(1, "listen");

    pid_t server = fork();
    if (server < 0)
        err(1, "fork");
    if (server == 0) {
        serve(listener);
        return 0;
    }

    const char *message = "hello over loopback";
    char reply[64] = "";
    int client = socket(AF_INET, SOCK_STREAM, 0), status;
    if (connect(client, (struct sockaddr *)&address, size))
        err(1, "connect");
    write(client, message, strlen(message));
    shutdown(client, SHUT_WR);
    recv(client, reply, sizeof reply - 1, MSG_WAITALL);
    waitpid(server, &status, 0);
    printf("%s\nthe server ended with status %d\n", reply, WEXITSTATUS(status));
}
