// Importing a file, and trying another policy.
function say(text, bad = false) {
  Object.assign(byId('message'), { textContent: text, className: bad ? 'bad' : '', hidden: false });
}

// Returns the project of the last file, or nothing if one was refused.
async function importFiles(files) {
  const lines = [];
  let project;
  try {
    for (const file of files) {
      say(`Importing ${file.name}…`);
      const result = await call('imports', { name: file.name, 'default-project': project }, { method: 'POST', body: file });
      lines.push(result.summary, ...result.warnings.map((warning) => `Warning: ${warning}`));
      project = result.projects[0];
    }
    say(lines.join('\n'));
    return project;
  } catch (failure) {
    say([...lines, failure.message].join('\n'), true);
    return undefined;
  }
}

async function tryPolicy({ project, release, module }) {
  const { target, ...costs } = Object.fromEntries([...new FormData(byId('what-if'))].filter(([, value]) => value !== '').map(([name, value]) => [name, Number(value)]));
  const given = Object.keys(costs).length;
  const show = (text, className) => Object.assign(byId('what-if-result'), { textContent: text, className });
  if (given > 0 && given < 3) return show('Give all three costs, or none.', 'bad');
  try {
    const result = await call('what-if', { project, release, module }, { method: 'POST', body: JSON.stringify({ target, costs: given ? costs : null }) });
    const date = (label, range) => `${label}: ${dateMedian(range)}${dateSpan(range) && ` (${dateSpan(range)})`}.`;
    return show([
      result.verdict ? `The verdict would be ${words(result.verdict)}.` : `For ${module}:`,
      result.probability != null ? `Chance of at most ${number(result.target)}: ${percent(result.probability)}.` : '',
      result.readyDate ? `Ready: ${dayMedian(result.readyDate, shown.subject.asOf)}.` : '',
      date('Target met', result.targetDate), date('Cheapest release', result.cheapestDate)].join(' '), '');
  } catch (failure) {
    return show(failure.message, 'bad');
  }
}
