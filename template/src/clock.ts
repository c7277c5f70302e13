/** A service. Commands get it with `inject`, so a test can give them another. */
export class Clock {
  hour(): number {
    return new Date().getHours();
  }
}
