import type { Ticket } from './ticket.js';

/** First in, first out, with removal from anywhere in constant time. A ticket is in one list at most. */
export class TicketList<T, R> {
  first: Ticket<T, R> | undefined;
  size = 0;
  #last: Ticket<T, R> | undefined;

  push(ticket: Ticket<T, R>): void {
    const last = this.#last;
    ticket.list = this;
    ticket.previous = last;
    if (last) last.next = ticket;
    else this.first = ticket;
    this.#last = ticket;
    this.size++;
  }

  unshift(ticket: Ticket<T, R>): void {
    const { first } = this;
    ticket.list = this;
    ticket.next = first;
    if (first) first.previous = ticket;
    else this.#last = ticket;
    this.first = ticket;
    this.size++;
  }

  shift(): Ticket<T, R> | undefined {
    const { first } = this;
    if (first) this.remove(first);
    return first;
  }

  remove(ticket: Ticket<T, R>): void {
    const { previous, next } = ticket;
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.#last = previous;
    ticket.list = ticket.previous = ticket.next = undefined;
    this.size--;
  }

  copyTo(tickets: Ticket<T, R>[]): void {
    for (let ticket = this.first; ticket; ticket = ticket.next) tickets.push(ticket);
  }
}
