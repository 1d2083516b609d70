import type { ReactNode } from 'react';
import { Secrets } from '../../mocks/access';
import { Heading } from '../kit';
import styles from './secrets.module.css';

/** Secrets are in no file, so they stand beside the forms where an author would look for them. */
export function SecretsSection(): ReactNode {
  return (
    <div className={styles.secrets} data-unbound>
      <Heading title="Secrets">
        Stored on this computer at once. A value can be replaced, but never read back.
      </Heading>
      <Secrets />
    </div>
  );
}
