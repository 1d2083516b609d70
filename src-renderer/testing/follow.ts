import type { Follower } from '../project/store';

export const followTests: Follower = () => [];
