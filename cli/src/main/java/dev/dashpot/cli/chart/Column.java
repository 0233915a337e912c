package dev.dashpot.cli.chart;

import dev.dashpot.cli.console.Text;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Charts one under another, each above its legend, at the width of one column of a paper: 86 mm.
 */
public record Column(String title, List<Chart> charts) {
  private static final int WIDTH = 400;
  private static final int PLOT_HEIGHT = 290;
  private static final int MARGIN = 10;
  private static final int LINE = 17;
  private static final int MOST_TITLE_LINES = 3;

  /** 350 dots an inch. */
  private static final double PIXELS = 3;

  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Font TITLE_FONT = FONT.deriveFont(Font.BOLD, 13);

  public void save(Path file) throws IOException {
    Picture.withFonts(file, () -> picture().save(file));
  }

  private Picture picture() {
    List<String> lines = titleLines();
    int top = lines.size() * LINE + (lines.isEmpty() ? 0 : MARGIN / 2);
    int height =
        top + charts.stream().mapToInt(chart -> PLOT_HEIGHT + new Legend(chart).height()).sum();
    return new Picture(title, WIDTH, height, PIXELS, page -> paint(page, lines, top));
  }

  private void paint(Graphics2D page, List<String> lines, int top) {
    page.setColor(Color.BLACK);
    page.setFont(TITLE_FONT);
    for (int i = 0; i < lines.size(); i++) {
      page.drawString(
          lines.get(i),
          (float) (WIDTH - width(lines.get(i), TITLE_FONT)) / 2,
          (float) (i + 1) * LINE);
    }
    int y = top;
    for (Chart chart : charts) {
      Graphics2D plot = (Graphics2D) page.create(0, y, WIDTH, PLOT_HEIGHT);
      chart.panel().paint(plot, WIDTH, PLOT_HEIGHT, false);
      plot.dispose();
      Legend legend = new Legend(chart);
      legend.paint(page, y + PLOT_HEIGHT);
      y += PLOT_HEIGHT + legend.height();
    }
  }

  private List<String> titleLines() {
    List<String> lines = new ArrayList<>();
    for (String word : Text.oneLine(title).strip().split(" +", -1)) {
      int last = lines.size() - 1;
      String longer = last < 0 ? word : lines.get(last) + " " + word;
      if (last >= 0
          && (width(longer, TITLE_FONT) <= WIDTH - 2 * MARGIN
              || lines.size() == MOST_TITLE_LINES)) {
        lines.set(last, longer);
      } else if (!word.isEmpty()) {
        lines.add(word);
      }
    }
    return lines.stream().map(line -> fitted(line, TITLE_FONT, WIDTH - 2 * MARGIN)).toList();
  }

  private static double width(String text, Font font) {
    return font.getStringBounds(text, new FontRenderContext(null, true, true)).getWidth();
  }

  private static String fitted(String text, Font font, int room) {
    // No letter is narrower than a unit.
    int limit = Math.min(room, text.length());
    while (width(Text.shortened(text, limit), font) > room) {
      limit--;
    }
    return Text.shortened(text, limit);
  }

  /** XChart's own legend has one row or one column, and neither fits. */
  private record Legend(List<Series> entries) {
    private static final int SAMPLE = 38;
    private static final int GAP = 5;

    Legend(Chart chart) {
      this(chart.listed());
    }

    private int columns() {
      double widest = entries.stream().mapToDouble(one -> width(one.name, FONT)).max().orElse(0);
      return (int) Math.max(1, (WIDTH - 2 * MARGIN) / (widest + SAMPLE + 2 * GAP));
    }

    private int rows() {
      return (entries.size() + columns() - 1) / columns();
    }

    int height() {
      return rows() * LINE + GAP;
    }

    void paint(Graphics2D page, int top) {
      int rows = rows();
      int across = (WIDTH - 2 * MARGIN) / columns();
      for (int i = 0; i < entries.size(); i++) {
        int x = MARGIN + i / rows * across;
        int middle = top + i % rows * LINE + GAP;
        entries.get(i).paintSample(page, x, middle, SAMPLE);
        page.setColor(Color.BLACK);
        page.setFont(FONT);
        page.drawString(
            fitted(entries.get(i).name, FONT, across - SAMPLE - GAP),
            x + SAMPLE + GAP,
            middle + GAP - 1);
      }
    }
  }
}
