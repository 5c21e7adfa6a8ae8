// Uses the report as a reader would, and writes what it sees at the end of the page.
const seen = [];
const figure = document.querySelector('#figure-diagram-b');
const svg = figure.querySelector('svg');
const label = () => [...svg.querySelectorAll('.data text')].find(text => text.textContent === 'H');
const ticks = () => [...svg.querySelectorAll('.ticks text')].map(text => text.textContent).join(' ');
const point = (type, x, y) => svg.dispatchEvent(new PointerEvent(type, {clientX: x, clientY: y, buttons: 1}));

const dot = svg.querySelector('.data path[fill="#000000"]').getBoundingClientRect();
const [x, y] = [dot.x + dot.width / 2, dot.y + dot.height / 2];
point('pointermove', x, y);
seen.push(`hover ${figure.querySelector('.tip').innerText.replaceAll('\n', '; ')}`);

const before = ticks();
point('pointerdown', x - 10, y - 10);
point('pointermove', x + 10, y + 10);
point('pointerup', x + 10, y + 10);
seen.push(`zoomed ticks ${ticks()}`);
seen.push(`zoomed label ${label() !== undefined}`);
figure.querySelector('button').click();
seen.push(`restored ${ticks() === before}`);

const integral = document.querySelector('msubsup').children;
seen.push(`typeset ${integral[2].getBoundingClientRect().y < integral[1].getBoundingClientRect().y}`);
seen.push(`heading ${document.querySelector('h1').innerText}`);
seen.push(`verdict ${document.querySelector('#verdict strong').innerText}`);
seen.push(`requests ${performance.getEntriesByType('resource').length}`);
seen.push(`overflow ${document.documentElement.scrollWidth > window.innerWidth}`);
document.body.textContent = `\n${seen.join('\n')}\n`;
