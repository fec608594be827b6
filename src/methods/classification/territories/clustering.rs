//! Grouping units by quantile or by similarity.

pub fn why(method: &str) -> &'static str {
    match method {
        "equal-count" => "Sort the units by loss cost, and cut the list into runs with the same number of units.",
        "equal-exposure" => {
            "Sort the units by loss cost, and cut the list into runs of about the same exposure. A unit goes where its middle falls."
        }
        "average-linkage" => {
            "Start with every unit alone, and keep joining the two groups whose units differ least on average."
        }
        "centroid" => {
            "Start with every unit alone, and keep joining the two groups whose average loss costs are closest."
        }
        _ => {
            "Start with every unit alone, and keep joining the two groups that add least to the sum of squares within groups."
        }
    }
}

/// The units of each group, from the group of lowest cost. With `adjacent`, only groups that touch may join.
pub fn group(
    method: &str,
    count: usize,
    costs: &[f64],
    exposures: &[f64],
    adjacent: Option<&[Vec<bool>]>,
) -> Vec<Vec<usize>> {
    let mut groups = match method {
        "equal-count" => by_quantile(count, costs, &vec![1.0; costs.len()]),
        "equal-exposure" => by_quantile(count, costs, exposures),
        _ => by_similarity(method, count, costs, adjacent),
    };
    let sum = |group: &[usize], value: &dyn Fn(usize) -> f64| {
        group.iter().map(|&unit| exposures[unit] * value(unit)).sum::<f64>()
    };
    let cost = |group: &[usize]| sum(group, &|unit| costs[unit]) / sum(group, &|_| 1.0);
    groups.iter_mut().for_each(|group| group.sort_unstable());
    groups.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
    groups
}

fn by_quantile(count: usize, costs: &[f64], weights: &[f64]) -> Vec<Vec<usize>> {
    let mut order: Vec<usize> = (0..costs.len()).collect();
    order.sort_by(|a, b| costs[*a].total_cmp(&costs[*b]));
    let (total, mut before, mut groups) = (weights.iter().sum::<f64>(), 0.0, vec![Vec::new(); count]);
    for unit in order {
        groups[(((before + weights[unit] / 2.0) / total * count as f64) as usize).min(count - 1)].push(unit);
        before += weights[unit];
    }
    groups.retain(|group| !group.is_empty());
    groups
}

fn by_similarity(method: &str, count: usize, costs: &[f64], adjacent: Option<&[Vec<bool>]>) -> Vec<Vec<usize>> {
    let mean = |group: &[usize]| group.iter().map(|&unit| costs[unit]).sum::<f64>() / group.len() as f64;
    let gap = |a: &[usize], b: &[usize]| {
        let mut pairs = a.iter().flat_map(|&a| b.iter().map(move |&b| (a, b)));
        let sizes = (a.len() * b.len()) as f64;
        match method {
            _ if adjacent.is_some_and(|adjacent| !pairs.clone().any(|(a, b)| adjacent[a][b])) => f64::INFINITY,
            "average-linkage" => pairs.by_ref().map(|(a, b)| (costs[a] - costs[b]).abs()).sum::<f64>() / sizes,
            "centroid" => (mean(a) - mean(b)).powi(2),
            _ => (mean(a) - mean(b)).powi(2) * sizes / (a.len() + b.len()) as f64,
        }
    };
    let mut groups: Vec<Vec<usize>> = (0..costs.len()).map(|unit| vec![unit]).collect();
    // Each group's gaps to those before it. A join alters only the joined group's.
    let mut gaps: Vec<Vec<f64>> = (0..costs.len()).map(|b| (0..b).map(|a| gap(&[a], &[b])).collect()).collect();
    while groups.len() > count {
        let (mut least, mut closest) = (f64::INFINITY, None);
        for (b, row) in gaps.iter().enumerate() {
            for (a, &gap) in row.iter().enumerate() {
                if gap < least {
                    (least, closest) = (gap, Some((a, b)));
                }
            }
        }
        let Some((a, b)) = closest else { break };
        let joined = groups.remove(b);
        groups[a].extend(joined);
        gaps.remove(b);
        gaps[b..].iter_mut().for_each(|row| _ = row.remove(b));
        for other in (0..groups.len()).filter(|&other| other != a) {
            let (first, second) = (a.min(other), a.max(other));
            gaps[second][first] = gap(&groups[first], &groups[second]);
        }
    }
    groups
}
