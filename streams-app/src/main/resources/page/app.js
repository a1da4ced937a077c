// What is chosen, kept in the address so that it can be shared, and the loop that keeps the page current.
const chosen = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
const nameOf = (release) => (release.release === 'all' ? release.project : `${release.project} ${release.release}`);
let shown = { state: '', releases: [] };
let latestRefresh = 0;

async function choose(choice) {
  history.replaceState(null, '', `#${new URLSearchParams(Object.entries(choice).filter(([, value]) => value != null))}`);
  await refresh();
}

async function chooseModule(module) {
  await choose({ project: shown.subject.project, release: shown.subject.release, module });
  byId('subject-title').focus();
}

async function chooseRelease({ project, release }) {
  await choose({ project, release });
  scrollTo(0, 0);
}

async function refresh() {
  const turn = ++latestRefresh;
  try {
    const { releases, version } = await source.releases();
    const choice = chosen();
    const ofProject = releases.filter((each) => each.project === choice.project);
    const busiest = (list) => list.reduce((one, other) => (other.rate > one.rate ? other : one), list[0]);
    // A project's first release is the one that ships next.
    const leading = releases.filter((each, index) => each.project !== releases[index - 1]?.project);
    const picked = ofProject.find((each) => each.release === choice.release) ?? ofProject[0] ?? busiest(leading);
    // A verdict can go stale, and a source fail, without anything being published.
    const state = [version, location.hash, picked?.verdict, Math.floor(Date.now() / 15000)].join();
    if (state !== shown.state) {
      const detail = picked && await source.detail(picked);
      const subject = detail && (detail.modules.find((each) => each.module === choice.module) ?? detail.release);
      const chart = subject && await source.chart(subject);
      if (turn !== latestRefresh) return;
      showPicker(releases, picked);
      if (picked) showVersions(releases, picked, chooseRelease);
      shown = { state, releases, subject };
      show(detail, subject, chart);
    }
    byId('status').textContent = report ? 'A saved report' : 'Live';
  } catch (failure) {
    // A verdict that can no longer be checked must not stay on the screen.
    shown.state = '';
    byId('status').textContent = `Not connected: ${failure.message}`;
    showVerdict({ verdict: 'UNKNOWN', summary: 'Shipcast does not answer, so the figures below may be out of date.', reasons: [] });
  }
}

function showPicker(releases, picked) {
  const label = (release) => `${nameOf(release)}${release.released ? ' (shipped)' : ''}`;
  if (releases.map(label).join() !== shown.releases.map(label).join()) {
    byId('release').replaceChildren(...releases.map((release) => el('option', {}, label(release))));
  }
  if (document.activeElement !== byId('release')) byId('release').selectedIndex = releases.indexOf(picked);
  byId('picker').hidden = releases.length < 2;
}

function show(detail, subject, chart) {
  byId('empty').hidden = Boolean(detail);
  byId('content').hidden = !detail;
  if (!detail) return;
  const focused = document.activeElement.id;
  document.title = `${nameOf(detail.release)}: ${words(detail.release.verdict)} · Shipcast`;
  showVerdict(detail.release);
  showFigures(subject);
  drawChart(chart, { ...subject, deadline: detail.release.deadline ?? detail.release.planned });
  showModules(detail.release, detail.modules, subject, chooseModule);
  showAnswers(subject, detail.modules);
  showPlan(detail.release);
  showAlerts(detail.alerts);
  showSources(detail.sources);
  if (focused.startsWith('module-')) byId(focused)?.focus({ preventScroll: true });
}

async function importAndShow(files) {
  const project = await importFiles([...files]);
  byId('file').value = '';
  if (project) await choose({ project });
}

async function keepCurrent() {
  await refresh();
  if (!report) setTimeout(keepCurrent, 1500);
}

byId('release').onchange = ({ target }) => chooseRelease(shown.releases[target.selectedIndex]);
byId('back').onclick = () => chooseModule(null);
byId('choose').onclick = () => byId('file').click();
byId('file').onchange = ({ target }) => importAndShow(target.files);
byId('what-if').onsubmit = (event) => { event.preventDefault(); tryPolicy(shown.subject); };
addEventListener('hashchange', refresh);
for (const type of report ? [] : ['dragover', 'dragleave', 'drop']) {
  addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle('dropping', type === 'dragover');
    if (type === 'drop' && event.dataTransfer.files.length) importAndShow(event.dataTransfer.files);
  });
}
document.querySelectorAll('.live').forEach((element) => { element.hidden = Boolean(report); });
keepCurrent();
