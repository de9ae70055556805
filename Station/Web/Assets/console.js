// What cannot wait for the server: the scan field's focus, the keys, and the sounds.
'use strict';
window.station = (() => {
  const find = selector => document.querySelector(selector);
  const question = () => find('[data-question]')?.dataset.question ?? null;
  const isField = element => element?.matches('input, select, textarea');
  let attach;
  const page = new Promise(resolve => attach = resolve);
  const tell = async (...call) => (await page).invokeMethodAsync(...call);

  async function submit(field) {
    const typed = field.value;
    field.value = '';
    const back = find('[data-key=F4]');
    if (back && /^[nNｎＮ]$/.test(typed)) {
      back.click();
      return;
    }
    // Until the station has heard of this module, the verdict on the screen is another's.
    document.body.classList.add('scanned');
    const isBadge = await tell('Scan', typed, question());
    document.body.classList.remove('scanned');
    if (isBadge) {
      const form = find('#change-operator');
      form.badge.value = typed;
      form.submit();
    }
  }

  function end(field) {
    if (field.id === 'badge') field.form.requestSubmit();
    else submit(field);
  }

  // An input method keeps a scanner's Enter for itself, and only ends its composition.
  let endsComposition = false;
  document.addEventListener('compositionend', ({ target }) => {
    if (endsComposition) setTimeout(() => target.value && end(target));
    endsComposition = false;
  });

  document.addEventListener('keydown', event => {
    const { target, key, code } = event, scan = find('#scan');
    const isEnding = /^(Enter|NumpadEnter|Tab)$/.test(code || key) && !event.shiftKey;
    if (find('#power') || scan) {
      // Function keys answer, since no scanner types them; a held key answers one question only.
      if (key === 'Escape' || code === 'Escape') return void tell('Stop');
      if (key === 'F2' || key === 'F4') {
        event.preventDefault();
        const button = find(`[data-key=${key}]`);
        if (event.repeat) return;
        if (button) button.click();
        else if (question()) tell('Answer', question(), key === 'F2');
        return;
      }
    }
    if (target.id === 'scan' || target.id === 'badge') {
      if (event.isComposing || key === 'Process') {
        endsComposition = isEnding;
      } else if (isEnding && target.value) {
        event.preventDefault();
        end(target);
      }
    } else if (target.name === 'badge' && key === 'Enter') {
      // Scanning a new badge must not send a form that is half filled in.
      event.preventDefault();
      target.form.reason.focus();
    } else if (scan && !target.closest('#defect') && (key === 'Process' || (key.length === 1 && key !== ' ')) && !event.ctrlKey && !event.altKey && !event.metaKey) {
      // Wherever the focus has been taken, a scan lands in the field.
      scan.focus();
    }
  }, true);

  const refocus = () => document.activeElement?.closest('#defect') || find('#scan')?.focus({ preventScroll: true });
  let byPointer = false;
  document.addEventListener('pointerdown', () => byPointer = true, true);
  document.addEventListener('keydown', () => byPointer = false, true);
  document.addEventListener('click', ({ target }) => isField(target) || target.closest('label, select') || refocus());
  document.addEventListener('change', () => byPointer && refocus());
  document.addEventListener('focusout', () => setTimeout(() => document.activeElement === document.body && refocus()));

  // Hertz and seconds. Each verdict has its own rhythm, as well as its own pitch.
  const tunes = {
    pass: [[880, 0.1], [1320, 0.22]], fail: [[196, 0.35], [196, 0.35]], review: [[660, 0.12], [660, 0.12], [660, 0.12]],
    error: [[520, 0.2], [390, 0.2], [260, 0.4]], aborted: [[390, 0.3]], refused: [[260, 0.12], [260, 0.12]], ask: [[1050, 0.06]],
  };
  let audio, played;
  function play(name) {
    audio ??= new AudioContext();
    audio.resume();
    let at = audio.currentTime;
    for (const [frequency, seconds] of tunes[name]) {
      const tone = new OscillatorNode(audio, { frequency, type: name === 'pass' || name === 'ask' ? 'sine' : 'square' });
      tone.connect(new GainNode(audio, { gain: 0.2 })).connect(audio.destination);
      tone.start(at);
      tone.stop(at + seconds);
      at += seconds + 0.07;
    }
  }

  new MutationObserver(() => {
    const stage = find('#stage'), wanted = find('[data-focus]:not([data-focused])');
    if (stage) {
      const sound = stage.dataset.sound ?? '';
      // What was there when the page was loaded has been heard before.
      if (sound && played !== undefined && sound !== played) play(sound.split(' ')[0]);
      played = sound;
    }
    if (wanted) {
      wanted.dataset.focused = '';
      wanted.focus({ preventScroll: true });
    } else if (document.activeElement === document.body || document.activeElement?.disabled) {
      refocus();
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['data-sound', 'disabled'] });

  // All state is the server's, so a page that has lost its link simply loads itself again.
  async function comeBack() {
    find('#components-reconnect-modal').className = 'lost';
    // A server that is shutting down still answers for a moment.
    do await new Promise(resolve => setTimeout(resolve, 1000));
    while (!(await fetch('/health').catch(() => null))?.ok);
    location.reload();
  }

  // Some browsers drop the link as soon as another page is asked for; loading this one again would cancel that.
  let leaving = false;
  setTimeout(() => find('#scan') && !find('#stage') && comeBack(), 20000);
  addEventListener('beforeunload', () => leaving = true);
  addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
  addEventListener('DOMContentLoaded', () => Blazor.start({
    ssr: { disableDomPreservation: true },
    circuit: {
      configureSignalR: link => link.withServerTimeout(10000),
      reconnectionHandler: { onConnectionDown: () => setTimeout(comeBack, leaving ? 15000 : 0), onConnectionUp() {} },
    },
  }));
  return { attach };
})();
