package org.inbed.report;

import com.google.common.html.HtmlEscapers;
import java.util.List;
import java.util.function.Function;

/** A page in the making. Text is always escaped; markup comes only from this program. */
final class Html {
  private static final int MAX_ROWS = 2_000;

  /** The style sheet folds longer tables to ten rows. */
  private static final int ROWS_UNFOLDED = 15;

  /** A table cell that is more than its text. */
  record Markup(String html) {}

  private final StringBuilder out = new StringBuilder();

  static String escape(Object text) {
    return HtmlEscapers.htmlEscaper().escape(Words.plain(text.toString()));
  }

  static Object flagged(String text, boolean bad) {
    return bad ? new Markup("<strong class=\"bad\">" + escape(text) + "</strong>") : text;
  }

  static Markup unbroken(String text) {
    return new Markup("<span class=\"unbroken\">" + escape(text) + "</span>");
  }

  Html markup(String html) {
    out.append(html);
    return this;
  }

  Html element(String tag, Object text) {
    return markup("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
  }

  void section(String id, String heading, Runnable body) {
    markup("<section id=\"" + id + "\">").element("h2", heading);
    body.run();
    markup("</section>\n");
  }

  void list(List<String> items) {
    if (!items.isEmpty()) {
      markup("<ul>");
      items.forEach(item -> element("li", item));
      markup("</ul>\n");
    }
  }

  /** A long table shows its first rows until the reader asks for all, and is whole on paper. */
  <T> void table(List<String> header, List<T> items, Function<T, List<Object>> cells) {
    boolean folds = items.size() > ROWS_UNFOLDED;
    markup(folds ? "<div class=\"folded\">" : "<div>");
    wholeTable(header, items.subList(0, Math.min(items.size(), MAX_ROWS)), cells);
    if (folds) {
      markup(
          "<label class=\"screen\"><input type=\"checkbox\"> Show all "
              + Math.min(items.size(), MAX_ROWS)
              + " rows</label>");
    }
    markup("</div>\n");
    if (items.size() > MAX_ROWS) {
      element(
          "p",
          "These are the first "
              + MAX_ROWS
              + " of "
              + items.size()
              + " rows; --json has them all.");
    }
  }

  <T> void wholeTable(List<String> header, List<T> items, Function<T, List<Object>> cells) {
    markup("<div class=\"table\">");
    markup("<table><thead><tr>");
    header.forEach(name -> element("th", name));
    markup("</tr></thead><tbody>");
    for (T item : items) {
      markup("<tr>");
      for (Object cell : cells.apply(item)) {
        markup("<td>" + (cell instanceof Markup markup ? markup.html() : escape(cell)) + "</td>");
      }
      markup("</tr>\n");
    }
    markup("</tbody></table></div>\n");
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
