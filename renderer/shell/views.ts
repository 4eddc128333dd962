import type { LucideIcon } from '@lucide/svelte';
import Activity from '@lucide/svelte/icons/activity';
import Binary from '@lucide/svelte/icons/binary';
import Cable from '@lucide/svelte/icons/cable';
import Cpu from '@lucide/svelte/icons/cpu';
import FileCog from '@lucide/svelte/icons/file-cog';
import Flame from '@lucide/svelte/icons/flame';
import GraduationCap from '@lucide/svelte/icons/graduation-cap';
import LibraryBig from '@lucide/svelte/icons/library-big';
import type { Component } from 'svelte';
import type { ViewName } from '../state/shell.svelte';

interface View {
  name: ViewName;
  title: string;
  icon: LucideIcon;
  /** Its page in the manual. */
  page: string;
  /** Loaded when first shown, and mounted only while it shows. The Programmer has none: it is always there. */
  load?: () => Promise<{ default: Component }>;
}

export const VIEWS: View[] = [
  { name: 'programmer', title: 'Programmer', icon: Cpu, page: 'docs/programmer.md' },
  {
    name: 'library',
    title: 'Library',
    icon: LibraryBig,
    page: 'docs/library.md',
    load: () => import('../views/library/LibraryView.svelte'),
  },
  {
    name: 'memory',
    title: 'Memory',
    icon: Binary,
    page: 'docs/memory.md',
    load: () => import('../views/memory/MemoryView.svelte'),
  },
  {
    name: 'convert',
    title: 'Convert',
    icon: FileCog,
    page: 'docs/converting.md',
    load: () => import('../views/convert/ConvertView.svelte'),
  },
  {
    name: 'endurance',
    title: 'Endurance',
    icon: Flame,
    page: 'docs/endurance.md',
    load: () => import('../views/endurance/EnduranceView.svelte'),
  },
  {
    name: 'ip-core',
    title: 'IP Core',
    icon: Activity,
    page: 'docs/ip-core.md',
    load: () => import('../views/ip-core/IpCoreView.svelte'),
  },
  {
    name: 'jtag',
    title: 'JTAG',
    icon: Cable,
    page: 'docs/jtag.md',
    load: () => import('../views/jtag/JtagView.svelte'),
  },
  {
    name: 'practice',
    title: 'Practice',
    icon: GraduationCap,
    page: 'docs/practice.md',
    load: () => import('../views/practice/PracticeView.svelte'),
  },
];
