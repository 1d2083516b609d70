import type { Follower } from '../project/store';

export const followDebugger: Follower = () => [];
