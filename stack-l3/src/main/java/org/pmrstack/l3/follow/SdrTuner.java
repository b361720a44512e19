package org.pmrstack.l3.follow;

/** The source of a {@link TrunkFollower}'s IQ, as far as the follower has to steer it. */
@FunctionalInterface
public interface SdrTuner {
  /**
   * Moves the centre of the IQ. It is called on the thread that pushes, and need not wait.
   *
   * @return the seconds of samples, after the block that is being pushed, that are known to be from
   *     before the move. Too few do little harm, since the follower picks its centres so that the
   *     old band holds none of its channels where it now listens
   */
  double tune(long centreHz);
}
