package org.iterum.random.plugin;

import java.util.List;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.number.Budget;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.tree.Realisation;
import org.jspecify.annotations.Nullable;

/** {@code kind: realisation}. */
public final class RealisationKind extends Described<RealisationKind.Options>
    implements IfsKind<RealisationKind.Options> {
  /** The options. */
  public record Options(
      @Option("A random or affine system.") Ifs of,
      @Option("The level. Left out, it has up to 4096 atoms on average.") @Nullable Integer depth,
      @Option(value = "The number of the tree; the seed does not change it.", byDefault = "1")
          long tree,
      @Option(TreeOptions.BRANCH) @Nullable List<Integer> branch,
      @Option(TreeOptions.START) @Nullable Ifs start,
      @Option(value = TreeOptions.REWEIGHT, byDefault = "0") int reweight)
      implements TreeOptions {}

  /** Creates the kind. */
  public RealisationKind() {
    super(
        "realisation",
        "The atoms of a random measure at one level of one tree, as points.",
        Options.class);
  }

  @Override
  public Ifs create(Options options) {
    ScalingLaw law = InvalidInputException.within("of", () -> ScalingLaw.from(options.of()));
    Realisation realisation = options.realisation(law, options.tree(), TreeOptions.USUAL_ATOMS);
    return TreeOptions.requireAtMost(realisation, Realisation.MAX_ATOMS, "lower it")
        .within(Budget.ofSeconds(Budget.NUMERICAL_SECONDS))
        .atoms()
        .orElseThrow(
            () ->
                InvalidInputException.at(
                    "tree",
                    "tree "
                        + options.tree()
                        + " has died out, so it has no points; take another, or study it with type:"
                        + " realisation"));
  }
}
