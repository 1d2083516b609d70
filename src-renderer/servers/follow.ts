import type { Follower } from '../project/store';

export const followServing: Follower = () => [];
