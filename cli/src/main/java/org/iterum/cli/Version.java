package org.iterum.cli;

import org.iterum.output.files.Study;
import picocli.CommandLine.IVersionProvider;

/** The text of {@code --version}. */
final class Version implements IVersionProvider {
  @Override
  public String[] getVersion() {
    return new String[] {"iterum " + Study.version()};
  }
}
