package dev.dashpot.linear.hessian;

import dev.dashpot.linear.pass.PassSweep;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSweep;
import dev.dashpot.matrix.Matrix;
import java.util.Arrays;

/** The value, the gradient and the exact Hessian at one point, from one read of the rows. */
public final class PassWithGram extends RowSweep {

  /** The mean loss, and its Hessian. */
  public record Outcome(double loss, Gram gram) {}

  public final PassSweep pass;
  public final GramSweep gram;

  private PassWithGram(PassSweep pass, GramSweep gram) {
    super(pass.stride, pass.shift, gram.length, 0);
    this.pass = pass;
    this.gram = gram;
  }

  public static Outcome take(Sweeper sweeper, double[] point, double[] gradient, boolean scatters) {
    Layout layout = sweeper.layout;
    Selection all = new Selection(layout, layout.allColumns());
    PassSweep pass =
        new PassSweep(sweeper.stride, sweeper.shift, sweeper.loss, Coefficients.of(layout, point));
    GramSweep gram = new GramSweep(sweeper, all, point, scatters, pass.length);
    double[] sums = sweeper.run(new PassWithGram(pass, gram));
    double[] links = Arrays.copyOfRange(sums, pass.length, gram.length);
    return new Outcome(
        pass.unpack(sums, layout, sweeper.scale(), gradient, sweeper.vectors),
        new Gram(all, point.clone(), 1, gram.assemble(links, sweeper.scale())));
  }

  @Override
  public int blockRows(Matrix x) {
    return gram.blockRows(x);
  }

  @Override
  public int chunks(Matrix x) {
    return gram.chunks(x);
  }

  @Override
  public void add(RowBlock rows, double[] partial) {
    pass.add(rows, partial);
    gram.add(rows, partial);
  }

  @Override
  public void finish(RowBlock rows, double[] partial) {
    pass.finish(rows, partial);
  }
}
