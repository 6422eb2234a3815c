import { api, may, poll } from '../lib/api.js';
import { fill, h, patch } from '../lib/dom.js';
import { ask, button, card, field, select, table } from '../lib/widgets.js';
import { figure, minute, NOTHING } from '../lib/words.js';
import { state } from './parts.js';
/** @import { Device, Network, Patient, Visit, Ward } from '../types.js' */

const DISCHARGED_AT_FIRST = 50;
const DISCHARGED_AT_MOST = 10_000;
const CONSEQUENCES = {
  Discharge: 'Their wearable will no longer be missed if it falls silent.',
  Erase:
    'The name and the abbreviation are removed for good. Their alarms stay in the log, nameless.',
};

/** @param {Visit} visit */
export async function patientsPage({ ward, signal }) {
  const admin = may('administrator');
  const presentList = h('div');
  const dischargedList = h('div');
  /** @type {Patient[]} */
  let present = [];
  /** @type {Map<number | null, Device>} */
  let devices = new Map();
  let limit = DISCHARGED_AT_FIRST;

  /** @param {Patient} [patient] */
  function edit(patient) {
    const [title, verb, method, path] = patient
      ? ['Move or edit a patient', 'Save', 'PUT', `/patients/${patient.id}`]
      : ['Admit a patient', 'Admit', 'POST', '/patients'];
    ask(title, admissionFields(ward, present, patient), verb, (values) => {
      const numbers = {
        bed_id: Number(values.bed_id) || null,
        wearable: Number(values.wearable) || null,
      };
      return api(method, path, { ...values, ...numbers }).then(load);
    });
  }

  /**
   * @param {keyof CONSEQUENCES} verb
   * @param {Patient} patient
   */
  function confirmed(verb, patient) {
    const act = () => api('POST', `/patients/${patient.id}/${verb.toLowerCase()}`).then(load);
    const confirm = () =>
      ask(`${verb} ${patient.abbreviation}?`, [h('p', {}, CONSEQUENCES[verb])], verb, act);
    return button(`${verb}…`, confirm, { class: 'plain' });
  }

  /** @param {Patient} patient */
  function presentRow(patient) {
    const device = devices.get(patient.wearable);
    const cells = [
      h('b', {}, patient.abbreviation),
      patient.name,
      patient.place || 'No bed',
      device
        ? [h('a', { href: `#/device/${device.id}` }, device.name), ' ', state(device)]
        : 'None',
      figure(device?.heart_rate_bpm, 'bpm'),
      minute(patient.admitted),
      admin && [
        button('Move or edit', () => edit(patient), { class: 'plain' }),
        confirmed('Discharge', patient),
      ],
    ];
    return { key: JSON.stringify(patient), cells };
  }

  /** @param {Patient} patient */
  const dischargedRow = (patient) => ({
    key: patient.id,
    cells: [
      patient.erased ? h('span', { class: 'aside' }, 'Erased') : h('b', {}, patient.abbreviation),
      patient.name || NOTHING,
      minute(patient.admitted),
      patient.discharged && minute(patient.discharged),
      !patient.erased && confirmed('Erase', patient),
    ],
  });

  function showPresent() {
    const rows = [...present].sort((a, b) => (a.bed_id ?? 0) - (b.bed_id ?? 0)).map(presentRow);
    const headings = ['Shown as', 'Name', 'Bed', 'Wearable', 'Heart rate', 'Admitted', ''];
    patch(presentList, table(headings, rows, 'Nobody is admitted.'));
  }

  async function load() {
    present = (await api('GET', '/patients')).patients;
    showPresent();
    await loadDischarged();
  }

  async function loadDischarged() {
    if (!admin) return;
    /** @type {{patients: Patient[]}} */
    const before = await api('GET', `/patients/discharged?limit=${limit}`);
    const showAll = () => {
      limit = DISCHARGED_AT_MOST;
      return loadDischarged();
    };
    const cutShort = limit === DISCHARGED_AT_FIRST && before.patients.length === limit;
    fill(
      dischargedList,
      table(
        ['Shown as', 'Name', 'Admitted', 'Discharged', ''],
        before.patients.map(dischargedRow),
        'Nobody has been discharged.',
      ),
      cutShort && h('p', { class: 'padded' }, button('Show all', showAll)),
    );
  }

  await Promise.all([
    loadDischarged(),
    poll('/patients', signal, (/** @type {{patients: Patient[]}} */ latest) => {
      present = latest.patients;
      showPresent();
    }),
    poll('/network', signal, (/** @type {Network} */ network) => {
      devices = new Map(network.devices.map((device) => [device.id, device]));
      showPresent();
    }),
  ]);
  const admit = admin && button('Admit a patient', () => edit(), { class: 'primary' });
  return [
    card('On the ward', admit, presentList),
    ...(admin ? [card('Discharged', null, dischargedList)] : []),
  ];
}

/**
 * Only free beds and wearables are offered.
 * @param {Ward} ward
 * @param {Patient[]} present
 * @param {Patient} [patient]
 */
function admissionFields(ward, present, patient) {
  const others = present.filter((each) => each.id !== patient?.id);
  /** @type {[number, string][]} */
  const beds = ward.beds
    .filter((bed) => !others.some((each) => each.bed_id === bed.id))
    .map((bed) => [bed.id, `${bed.room}, bed ${bed.number}`]);
  /** @type {[number, string][]} */
  const wearables = ward.devices
    .filter(
      (device) => device.role === 'wearable' && !others.some((each) => each.wearable === device.id),
    )
    .map((device) => [device.id, device.name]);
  const abbreviation = h('input', {
    name: 'abbreviation',
    maxlength: 32,
    value: patient?.abbreviation,
    autocomplete: 'off',
    required: true,
  });
  const name = h('input', {
    name: 'name',
    maxlength: 200,
    value: patient?.name,
    autocomplete: 'off',
  });
  return [
    field('Abbreviation', abbreviation, 'Shown on the alarm screen, which visitors may see.'),
    field('Full name', name, 'Optional. Only nurses and administrators see it.'),
    field('Bed', select('bed_id', [...beds, [0, 'No bed']], patient && (patient.bed_id ?? 0))),
    field(
      'Wearable',
      select('wearable', [[0, 'None'], ...wearables], patient?.wearable),
      'Check the number on the device itself.',
    ),
  ];
}
