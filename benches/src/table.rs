//! Prints figures as a Markdown table, with each column's ratio to the first and its geometric mean.

use std::fmt;

/// Figures for each program (a row) under each system (a column). A run that failed has none.
pub(crate) struct Table {
    pub title: &'static str,
    pub decimals: usize,
    pub columns: Vec<&'static str>,
    pub rows: Vec<(String, Vec<Option<f64>>)>,
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |name: &str, cell: &dyn Fn(usize) -> String| -> Vec<String> {
            std::iter::once(name.to_owned()).chain((0..self.columns.len()).map(cell)).collect()
        };
        let mut lines = vec![line(self.title, &|column| self.columns[column].to_owned())];
        lines
            .extend(self.rows.iter().map(|(name, figures)| line(name, &|column| self.cell(figures, column))));
        if self.rows.len() > 1 && self.columns.len() > 1 {
            lines.push(line("geometric mean", &|column| self.mean(column).map(describe).unwrap_or_default()));
        }

        let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..=self.columns.len()).map(width).collect();
        for (number, line) in lines.iter().enumerate() {
            write!(f, "| {:<1$} |", line[0], widths[0])?;
            line.iter().zip(&widths).skip(1).try_for_each(|(cell, width)| write!(f, " {cell:>width$} |"))?;
            if number == 0 {
                write!(f, "\n| {} |", "-".repeat(widths[0]))?;
                widths[1..].iter().try_for_each(|width| write!(f, " {:->width$} |", ":"))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

impl Table {
    fn cell(&self, figures: &[Option<f64>], column: usize) -> String {
        let Some(figure) = figures[column] else { return "failed".to_owned() };
        let relative = ratio(figures, column).map(|ratio| format!(" ({})", describe(ratio)));
        format!("{figure:.0$}{1}", self.decimals, relative.unwrap_or_default())
    }

    /// Over the programs that both this column's system and the first ran.
    fn mean(&self, column: usize) -> Option<f64> {
        let logarithms: Vec<f64> =
            self.rows.iter().filter_map(|(_, figures)| ratio(figures, column)).map(f64::ln).collect();
        (!logarithms.is_empty()).then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
    }
}

fn ratio(figures: &[Option<f64>], column: usize) -> Option<f64> {
    Some(figures[column]? / figures[0]?).filter(|ratio| column > 0 && ratio.is_normal())
}

fn describe(ratio: f64) -> String {
    if ratio >= 1.0 { format!("×{ratio:.1}") } else { format!("÷{:.1}", ratio.recip()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mean_leaves_out_failed_runs() {
        let rows = [
            ("first", [Some(1.0), Some(2.0), Some(0.25)]),
            ("second", [Some(2.0), Some(16.0), None]),
            ("third", [None, Some(3.0), Some(1.0)]),
        ];
        let rows = rows.map(|(name, figures)| (name.to_owned(), figures.to_vec())).to_vec();
        insta::assert_snapshot!(Table { title: "seconds", decimals: 1, columns: vec!["a", "b", "c"], rows }, @r"
        | seconds        |      a |           b |          c |
        | -------------- | -----: | ----------: | ---------: |
        | first          |    1.0 |  2.0 (×2.0) | 0.2 (÷4.0) |
        | second         |    2.0 | 16.0 (×8.0) |     failed |
        | third          | failed |         3.0 |        1.0 |
        | geometric mean |        |        ×4.0 |       ÷4.0 |
        ");
    }
}
